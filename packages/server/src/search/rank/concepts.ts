import type { SearchIndex } from "../index/build-index.js";
import { BREAK, isNumeric, withoutUnit } from "../text/tokenize.js";
import { completions, corrections, MAX_GUESSES, splits } from "./guesses.js";
import { querySubject } from "./query-subject.js";
import type { Synonyms } from "./synonyms.js";

/** One way in which a product can have a query's word. It must have all of the terms. */
export interface Reading {
  terms: readonly number[];
  /** 1 for the word itself, less for anything else. */
  weight: number;
  guess?: "typo" | "part";
}

/** A reading below this weight only breaks ties. It does not show that a product has the word. */
export const LIKELY = 0.5;

/** One word of a query, with all its readings. */
export interface Concept {
  token: string;
  readings: Reading[];
  /** The head names the thing that is wanted, modifiers are in its phrase, and the rest is an aside. */
  role: "head" | "modifier" | "aside";
}

/** These bound the work for any query. Concepts are also the bits of one integer. */
const MAX_CONCEPTS = 16;
const MAX_CORRECTED_WORDS = 6;
/** A word that a smaller share of the products has may be a typo that the catalog happens to contain. */
const RARE = 1 / 10_000;

function directReadings(token: string, isHead: boolean, { vocabulary }: SearchIndex): Reading[] {
  const exact = vocabulary.find(token);
  const readings: Reading[] = exact === undefined ? [] : [{ terms: [exact], weight: 1 }];
  if (isNumeric(token)) {
    const number = vocabulary.find(withoutUnit(token));
    if (number !== undefined && number !== exact) readings.push({ terms: [number], weight: 0.6 });
  } else {
    for (const term of vocabulary.withSameRoot(token).slice(0, MAX_GUESSES)) {
      // "Tired" in a description is no reason to offer a product as "tires".
      if (term !== exact) readings.push({ terms: [term], weight: 0.7, guess: isHead ? "part" : undefined });
    }
  }
  return readings;
}

/** Synonyms, and "showerhead" for "shower head". A reading of several words counts for each of them. */
function phraseReadings(
  tokens: readonly string[],
  at: number,
  index: SearchIndex,
  synonyms: Synonyms,
): Reading[] {
  const readings: Reading[] = [];
  for (let length = 1; length <= Math.max(2, synonyms.longest); length++) {
    for (let start = Math.max(0, at - length + 1); start <= at && start + length <= tokens.length; start++) {
      const words = tokens.slice(start, start + length);
      for (const terms of synonyms.of(words)) readings.push({ terms, weight: 0.95 });
      if (length !== 2 || words.some((word) => isNumeric(word) || index.language.stopWords.has(word)))
        continue;
      const joined = index.vocabulary.find(words.join(""));
      if (joined !== undefined) readings.push({ terms: [joined], weight: 1 });
    }
  }
  return readings;
}

function addGuesses(concepts: readonly Concept[], index: SearchIndex): void {
  const alone = concepts.filter(({ readings }) => readings.length > 0).length < 2;
  let corrected = 0;
  for (const { token, readings } of concepts) {
    if (isNumeric(token)) continue;
    const known = readings.length > 0;
    const frequency = readings.reduce((sum, { terms }) => sum + index.postings.lengthOf(terms[0] ?? 0), 0);
    readings.push(...splits(token, index));
    if (token.length >= (known || alone ? 4 : 3))
      readings.push(...completions(token, index, known ? 0.4 : 0.7));
    if (frequency >= index.catalog.products.length * RARE || corrected++ >= MAX_CORRECTED_WORDS) continue;
    for (const reading of corrections(token, index, alone)) {
      readings.push(known ? { ...reading, weight: reading.weight * 0.7 } : reading);
    }
  }
}

/** Works out what each word of a query may mean in this catalog. */
export function conceptsOf(tokens: readonly string[], index: SearchIndex, synonyms: Synonyms): Concept[] {
  const { start, head, end } = querySubject(tokens, index);
  const roleAt = (at: number): Concept["role"] =>
    at === head ? "head" : at >= start && at < end ? "modifier" : "aside";
  const byImportance = [...tokens.entries()]
    .filter(([, token]) => token !== BREAK && !index.language.stopWords.has(token))
    .sort(
      ([a], [b]) =>
        Number(roleAt(a) === "aside") - Number(roleAt(b) === "aside") ||
        Math.abs(a - head) - Math.abs(b - head),
    );
  const concepts = byImportance
    .filter(([, token], place) => byImportance.findIndex(([, other]) => other === token) === place)
    .slice(0, MAX_CONCEPTS)
    .sort(([a], [b]) => a - b)
    .map(([at, token]) => ({
      token,
      role: roleAt(at),
      readings: [
        ...directReadings(token, at === head, index),
        ...phraseReadings(tokens, at, index, synonyms),
      ],
    }));
  addGuesses(concepts, index);
  return concepts;
}
