import type { Entry } from "./platform-index.js";
import { keyOf, type Token, wordsOf } from "./words.js";

/** The platforms that one way of reading a shopper's words leaves. */
export interface Reading {
  entries: readonly Entry[];
  /** How many of the words do not describe them. */
  unexplained: number;
  /** False when even a single entry needs the shopper's confirmation. */
  sure: boolean;
  /** The words are the whole name of a variant, which leaves no room for another reading. */
  spelled?: boolean;
}

const MAX_WORDS = 24;
/** Every word is weighed against at most this many platforms. A longer list is sifted first. */
const MAX_SCORED = 500;
/** How many descriptions a sifting may read. It bounds a look-up, whatever the table's size. */
const MAX_SIFTED = 60_000;
const FILLERS = new Set(["the", "my", "and", "year", "model", "litre", "liter", "all", "variants"]);
const ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];

export function isYear(word: string): boolean {
  return /^(19|20)\d\d$/.test(word);
}

/** The words that can tell variants apart. Each costs a pass over them, hence the limit. */
function telling(words: readonly string[]): string[] {
  return [...new Set(words)].filter((word) => !isYear(word) && !FILLERS.has(word)).slice(0, MAX_WORDS);
}

function madeIn({ platform }: Entry, year: number): boolean {
  return (platform.yearFrom ?? year) <= year && year <= (platform.yearTo ?? year);
}

/** "Golf 7", "Golf VII" and "Golf MkVII" all mean the Mk7, if the model has one. */
function withGenerations(words: readonly string[], entries: readonly Entry[]): string[] {
  return words.map((word, position) => {
    const bare = word.replace(/^mk/, "");
    if (bare === word && (position > 0 || /^(doors?|dr|speed|series)$/.test(words[1] ?? ""))) return word;
    const number = /^\d(\.5)?$/.test(bare) ? bare : ROMAN.indexOf(bare) + 1;
    const known =
      number !== 0 && entries.some(({ description }) => description.find(`mk${number}`) !== "absent");
    return known ? `mk${number}` : word;
  });
}

/** The entries whose variant was typed in full, with or without years around it. */
function spelledOut(entries: readonly Entry[], words: readonly string[]): Entry[] {
  const first = words.findIndex((word) => !isYear(word));
  const last = words.findLastIndex((word) => !isYear(word));
  if (first < 0) return [];
  const keys = new Set([words.slice(first).join(""), words.slice(first, last + 1).join(""), words.join("")]);
  const lengths = new Set([...keys].map(({ length }) => length));
  return entries.filter(({ variantKey }) => lengths.has(variantKey.length) && keys.has(variantKey));
}

function inYears(entries: readonly Entry[], years: readonly number[]): readonly Entry[] {
  if (years.length === 0) return entries;
  const [first, last] = [Math.min(...years), Math.max(...years)];
  const made = entries.filter((entry) => madeIn(entry, first) && madeIn(entry, last));
  const exact = made.filter(({ platform }) => platform.yearFrom === years[0] && platform.yearTo === years[1]);
  return exact.length > 0 ? exact : made;
}

/** Shortens a long list by each word that leaves something of it. */
function sift(all: readonly Entry[], words: readonly string[]): readonly Entry[] {
  let entries = all;
  let read = 0;
  for (const word of words) {
    read += entries.length;
    if (entries.length <= MAX_SCORED || read > MAX_SIFTED) break;
    const left = entries.filter(({ description }) => description.find(word) !== "absent");
    if (left.length > 0) entries = left;
  }
  return entries;
}

/** Narrows a model's platforms by whatever else was typed: years, a generation, words of the variant. */
export function narrow(all: readonly Entry[], rest: readonly Token[], modelKey = ""): Reading {
  const typed = wordsOf(rest);
  const years = typed.filter(isYear).map(Number);
  const spelled = spelledOut(all, typed);
  if (spelled.length > 0) {
    // A year may be part of the variant's own name, as in "pre 2020".
    const stated = years.filter((year) => !spelled[0]?.variantKey.includes(String(year)));
    const entries = inYears(spelled, stated);
    if (entries.length > 0) return { entries, unexplained: 0, sure: true, spelled: true };
  }
  const words = withGenerations(telling(typed), all.slice(0, MAX_SIFTED / 10));
  const sifted = sift(inYears(all, years), words);
  const candidates = sifted.slice(0, MAX_SCORED);
  // A table may write the "TT RS" as "TTRS".
  const has = ({ description }: Entry, word: string): boolean =>
    description.find(word) !== "absent" || description.find(modelKey + word) !== "absent";
  const scores = candidates.map((entry) => words.filter((word) => has(entry, word)).length);
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  const entries = candidates.filter((_, position) => scores[position] === best);
  const sure =
    sifted.length === candidates.length &&
    words.every((word) =>
      [word, modelKey + word].some((key) => entries[0]?.description.find(key) === "found"),
    );
  // One doubtful match is no reason to hide the other variants.
  const isDoubtful = !sure && entries.length === 1 && best === words.length;
  return { entries: isDoubtful ? candidates : entries, unexplained: words.length - best, sure };
}

/** Reads words that name no model as part of one, or of a variant: "M3" for a 3 Series. Each must be there. */
export function byDescription(all: readonly Entry[], tokens: readonly Token[]): Reading | null {
  const words = telling(wordsOf(tokens));
  const named = words.some((word) => word.length > 1 && /\p{L}/u.test(word));
  if (!named && !words.some((word) => /^\d{3}/.test(word))) return null;
  if (all.length > MAX_SIFTED) return null;
  const described: Entry[] = [];
  for (const entry of all) {
    if (words.every((word) => entry.description.find(word) !== "absent")) described.push(entry);
    if (described.length * words.length > MAX_SIFTED) return null;
  }
  const reading = narrow(described, tokens);
  const [entry] = reading.entries;
  if (!entry) return null;
  // Part of a model's name is no proof: a "Hero" need not be the "Hero 9".
  const partOfModel = entry.variantKey === "" || !words.some((word) => entry.variantKey.includes(word));
  return { ...reading, sure: reading.sure && named && !partOfModel && keyOf(tokens).length > 2 };
}
