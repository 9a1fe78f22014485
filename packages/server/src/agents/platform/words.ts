import { editDistance } from "./edit-distance.js";

/** A run of letters, or a number such as 7 or 7.5. "Mk7.5" is one word of two tokens. */
export interface Token {
  text: string;
  startsWord: boolean;
}

const PLAIN: Readonly<Record<string, string>> = { ß: "ss", ł: "l", ø: "o", đ: "d", ı: "i", æ: "ae", œ: "oe" };

/** Splits a name so that case, accents, spacing and punctuation no longer matter. */
export function tokenize(name: string): Token[] {
  const plain = name
    .replace(/[™®©]/g, " ")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f'’]/g, "")
    .replace(/[ßłøđıæœ]/g, (letter) => PLAIN[letter] ?? letter)
    .replace(/\+/g, " plus ")
    .replace(/\b(?:mark|mk)[ .-]{0,2}(?=\d|[ivx]+\b)/g, "mk")
    .replace(/(\p{L})[-‐–](?=\d)/gu, "$1");
  let end = -1;
  return Array.from(plain.matchAll(/[\p{L}\p{M}]+|\d+(?:[.,]\d(?!\d))?/gu), (match) => {
    const startsWord = match.index !== end;
    end = match.index + match[0].length;
    return { text: match[0].replace(",", "."), startsWord };
  });
}

export function keyOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join("");
}

export function nameKey(name: string): string {
  return keyOf(tokenize(name));
}

export function wordsOf(tokens: readonly Token[]): string[] {
  const words: string[] = [];
  for (const { text, startsWord } of tokens) words.push(startsWord ? text : (words.pop() ?? "") + text);
  return words;
}

/** A name as it stands, without its brackets, and each side of a slash: "Hyundai / Kia" is two makes. */
export function spellings(name: string): string[] {
  const bare = name.replace(/\([^()]*\)/g, " ");
  return [...new Set([name, bare, ...bare.split(/ [/\\|] |(?<=\p{L}{3})[/\\|](?=\p{L}{3})/u)])];
}

/**
 * Whether a typed word is a slip for a known one. Numbers and short words never are, since one
 * character is all that tells an A3 from an A4, or a C-Class from an E-Class.
 */
export function isTypo(typed: string, known: string): boolean {
  const shortest = Math.min(typed.length, known.length);
  if (shortest < 4 || Math.abs(typed.length - known.length) > 2) return false;
  // Slips seldom hit the first letter, and sister models often differ by it.
  if (typed[0] !== known[0] && (typed[0] !== known[1] || typed[1] !== known[0])) return false;
  const limit = shortest >= 8 ? 2 : 1;
  return editDistance(typed, known, limit) <= limit && !/\d/.test(typed + known);
}
