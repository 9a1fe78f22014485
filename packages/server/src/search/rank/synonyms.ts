import type { Vocabulary } from "../index/vocabulary.js";
import { BREAK, tokenize } from "../text/tokenize.js";

/** Groups of phrases that mean the same, in the terms of one catalog. */
export class Synonyms {
  private readonly byPhrase = new Map<string, number[][]>();
  /** The number of words in the longest phrase. */
  readonly longest: number = 0;

  constructor(
    groups: readonly (readonly string[])[],
    private readonly vocabulary: Vocabulary,
  ) {
    for (const group of groups) {
      const phrases = group.map((phrase) => tokenize(phrase).filter((token) => token !== BREAK));
      const inCatalog = phrases
        .map((tokens) => tokens.map((token) => vocabulary.find(token)))
        .filter((terms): terms is number[] => terms.length > 0 && !terms.includes(undefined));
      for (const tokens of phrases) {
        this.byPhrase.set(this.key(tokens), [...this.of(tokens), ...inCatalog]);
        this.longest = Math.max(this.longest, tokens.length);
      }
    }
  }

  /** The terms of each phrase that means the same as these words. */
  of(tokens: readonly string[]): readonly number[][] {
    return this.byPhrase.get(this.key(tokens)) ?? [];
  }

  private key(tokens: readonly string[]): string {
    return tokens.map((token) => this.vocabulary.stem(token)).join("|");
  }
}
