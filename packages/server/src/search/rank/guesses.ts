import type { SearchIndex } from "../index/build-index.js";
import type { Reading } from "./concepts.js";

export const MAX_GUESSES = 6;

/** The words that a typo may stand for. `alone` says that no other word of the query can confirm a guess. */
export function corrections(word: string, index: SearchIndex, alone: boolean): Reading[] {
  if (word.length < (alone ? 4 : 3)) return [];
  const { vocabulary, postings } = index;
  const limit = word.length < 6 ? (alone ? 1 : 1.4) : word.length < 8 ? (alone ? 1.7 : 2) : alone ? 2.3 : 2.8;
  const candidates = vocabulary
    .near(word, limit)
    .flatMap(({ term, distance }) => {
      const spelling = vocabulary.spelling(term);
      // People seldom get the first letter wrong: "mower" is not a typo of "power".
      const sameStart = spelling[0] === word[0] || (spelling[0] === word[1] && spelling[1] === word[0]);
      const cost = distance + (sameStart ? 0 : 0.7);
      if (alone && cost > limit) return [];
      return [{ term, odds: 0.15 * Math.log(postings.lengthOf(term) + 1) - cost }];
    })
    .sort((a, b) => b.odds - a.odds)
    .slice(0, MAX_GUESSES);
  const best = candidates[0]?.odds ?? 0;
  return candidates.map(({ term, odds }) => ({
    terms: [term],
    weight: 0.8 * Math.exp(0.7 * (odds - best)),
    guess: "typo",
  }));
}

/** "Refrig" finds "refrigerator". */
export function completions(word: string, index: SearchIndex, weight: number): Reading[] {
  const { vocabulary, postings } = index;
  return vocabulary
    .startingWith(vocabulary.stem(word))
    .sort((a, b) => postings.lengthOf(b) - postings.lengthOf(a))
    .slice(0, MAX_GUESSES)
    .map((term) => ({ terms: [term], weight, guess: "part" }));
}

/** "Lawnmower" finds "lawn mower". */
export function splits(word: string, { vocabulary, language }: SearchIndex): Reading[] {
  const readings: Reading[] = [];
  for (let cut = 2; cut <= word.length - 3; cut++) {
    const halves = [word.slice(0, cut), word.slice(cut)];
    const terms = halves.flatMap((half) =>
      language.stopWords.has(half) ? [] : (vocabulary.find(half) ?? []),
    );
    if (terms.length === 2) readings.push({ terms, weight: 0.9, guess: "part" });
  }
  return readings.slice(0, MAX_GUESSES);
}
