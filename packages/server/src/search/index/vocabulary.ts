import type { Language } from "../languages/language.js";
import { countBits } from "../text/count-bits.js";
import { editDistance } from "../text/edit-distance.js";
import { isNumeric } from "../text/tokenize.js";

/** One bit for each letter that a word has. An edit changes at most two of them. */
function letterBits(word: string): number {
  let bits = 0;
  for (let index = 0; index < word.length; index++) bits |= 1 << (word.charCodeAt(index) & 31);
  return bits;
}

function append<Key>(map: Map<Key, number[]>, key: Key, ...values: number[]): void {
  const list = map.get(key);
  if (list) list.push(...values);
  else map.set(key, values);
}

/** A catalog's distinct terms. A term is a stem, a number or a measure, and is known by its position here. */
export class Vocabulary {
  private readonly stems: string[] = [];
  /** The first word that was seen for each term. */
  private readonly spellings: string[] = [];
  private readonly terms = new Map<string, number>();
  private readonly byRoot = new Map<string, number[]>();
  private readonly byStart = new Map<string, number[]>();
  /** Pairs of a term and its letter bits. */
  private readonly byLength = new Map<number, number[]>();

  constructor(private readonly language: Language) {}

  get size(): number {
    return this.stems.length;
  }

  stem(token: string): string {
    return isNumeric(token) ? token : this.language.stem(token);
  }

  add(token: string): number {
    const stem = this.stem(token);
    const known = this.terms.get(stem);
    if (known !== undefined) return known;
    const term = this.stems.push(stem) - 1;
    this.spellings.push(token);
    this.terms.set(stem, term);
    if (!isNumeric(stem) && stem.length > 2) {
      if (this.language.root) append(this.byRoot, this.language.root(stem), term);
      append(this.byStart, stem.slice(0, 3), term);
      append(this.byLength, stem.length, term, letterBits(stem));
    }
    return term;
  }

  find(token: string): number | undefined {
    return this.terms.get(this.stem(token));
  }

  spelling(term: number): string {
    return this.spellings[term] ?? "";
  }

  withSameRoot(word: string): readonly number[] {
    const root = this.language.root?.(this.stem(word));
    return (root && this.byRoot.get(root)) || [];
  }

  startingWith(word: string): number[] {
    return (this.byStart.get(word.slice(0, 3)) ?? []).filter((term) => this.stems[term]?.startsWith(word));
  }

  /** The terms within an edit distance of a word. */
  near(word: string, limit: number): { term: number; distance: number }[] {
    const stem = this.stem(word);
    const bits = letterBits(stem);
    const edits = limit < 1.5 ? 1 : limit < 2.5 ? 2 : 3;
    const found: { term: number; distance: number }[] = [];
    // A typo in the ending stops the stemmer, so the word's stem may be longer than the right one.
    for (let length = stem.length - edits - 1; length <= stem.length + edits; length++) {
      const pairs = this.byLength.get(length) ?? [];
      for (let index = 0; index < pairs.length; index += 2) {
        if (countBits(bits ^ (pairs[index + 1] ?? 0)) > edits + 1) continue;
        const term = pairs[index] ?? 0;
        const other = this.stems[term] ?? "";
        const spelling = this.spelling(term);
        let distance = editDistance(stem, other, limit);
        if (word !== stem || spelling !== other)
          distance = Math.min(distance, editDistance(word, spelling, limit));
        if (distance > 0 && distance < Infinity) found.push({ term, distance });
      }
    }
    return found;
  }
}
