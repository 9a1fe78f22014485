import { editDistance } from "./edit-distance.js";
import type { Make, PlatformIndex } from "./platform-index.js";
import { isTypo, keyOf, type Token } from "./words.js";

const MAX_MAKE_TOKENS = 8;
/** A word that more makes share, such as "Motors", names none of them. */
const MAX_MAKES = 16;
const COMPANY_WORDS = /^(inc|ltd|llc|gmbh|ag|co|corp|company|motors?|cars|group)$/;

export interface MakeMatch {
  makes: ReadonlySet<Make>;
  /** What followed the make, as in "VW Golf". It belongs to the model. */
  rest: Token[];
}

/** "BWM" is too short for other slips. */
function isSwap(typed: string, known: string): boolean {
  const letters = (word: string): string => [...word].sort().join("");
  return typed.length === 3 && editDistance(typed, known, 1) === 1 && letters(typed) === letters(known);
}

function misspelt(index: PlatformIndex, typed: string): Set<Make> {
  const found = new Set<Make>();
  for (const known of index.makeKeys.near(typed)) {
    if (!isTypo(typed, known) && !isSwap(typed, known)) continue;
    for (const make of index.makes.get(known) ?? []) found.add(make);
  }
  return found;
}

/** The longest run of whole words at the start that `lookup` knows. */
function leading(
  tokens: readonly Token[],
  lookup: (key: string) => ReadonlySet<Make> | undefined,
): MakeMatch | null {
  for (let length = Math.min(tokens.length, MAX_MAKE_TOKENS); length > 0; length--) {
    if (tokens[length]?.startsWord === false) continue;
    const makes = lookup(keyOf(tokens.slice(0, length)));
    if (makes?.size && makes.size <= MAX_MAKES) return { makes, rest: tokens.slice(length) };
  }
  return null;
}

export function matchMake(index: PlatformIndex, typed: readonly Token[]): MakeMatch | null {
  const match =
    leading(typed, (key) => index.makes.get(key)) ??
    leading(typed, (key) => misspelt(index, key)) ??
    leading(typed, (key) => index.makesByWord.get(key));
  return match && { ...match, rest: match.rest.filter(({ text }) => !COMPANY_WORDS.test(text)) };
}

/** Shoppers often repeat the make in the model. Null when they did not. */
export function withoutMake(
  index: PlatformIndex,
  makes: ReadonlySet<Make>,
  model: readonly Token[],
): Token[] | null {
  const repeated = leading(model, (key) => {
    const named = index.makes.get(key) ?? index.makesByWord.get(key) ?? [];
    return new Set([...named].filter((make) => makes.has(make)));
  });
  return repeated?.rest.length ? repeated.rest : null;
}
