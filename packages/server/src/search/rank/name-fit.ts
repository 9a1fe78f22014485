import type { SearchIndex } from "../index/build-index.js";
import { countBits } from "../text/count-bits.js";
import { type Concept, LIKELY } from "./concepts.js";

/** Judges names by what a bag of words cannot see: word order, and what the name is a name of. */
export class NameFit {
  /** By term: one bit for each concept that it may stand for. */
  private readonly conceptBits = new Map<number, number>();
  /** The terms that are a query's word itself, and not a relative or a guess. */
  private readonly exactTerms = new Set<number>();
  private readonly headBit: number;
  /** The query's words as typed, each between spaces. */
  private readonly typed: string[];

  constructor(
    private readonly index: SearchIndex,
    private readonly concepts: readonly Concept[],
  ) {
    for (const [position, { readings }] of concepts.entries()) {
      for (const { terms, weight } of readings)
        if (weight > 0.9) for (const term of terms) this.exactTerms.add(term);
      for (const term of readings.flatMap(({ terms, weight }) => (weight >= LIKELY ? terms : []))) {
        this.conceptBits.set(term, (this.conceptBits.get(term) ?? 0) | (1 << position));
      }
    }
    this.typed = concepts.map(({ token }) => ` ${token} `);
    const head = concepts.findIndex(({ role }) => role === "head");
    this.headBit = head < 0 ? 0 : 1 << head;
  }

  /** A factor for the product's score. */
  of(product: number): number {
    const terms = this.index.names.get(product);
    const head = this.index.heads[product] ?? -1;
    const end = this.index.subjectEnds[product] ?? 0;
    let adjacent = 0;
    let nearby = 0;
    let inSubject = 0;
    let inName = 0;
    let exact = 0;
    let matched = 0;
    let headBits = 0;
    let previous = 0;
    let earlier = 0;
    for (let position = 0; position < terms.length; position++) {
      const bits = this.conceptBits.get(terms[position] ?? -1) ?? 0;
      adjacent |= bits & (previous << 1);
      nearby |= bits & ((previous | earlier) << 1);
      if (bits && this.exactTerms.has(terms[position] ?? -1)) exact |= bits;
      inName |= bits;
      if (position < end) inSubject |= bits;
      if (position === head) headBits = bits;
      if (bits) matched++;
      earlier = previous;
      previous = bits;
    }
    const pairs = Math.max(1, this.concepts.length - 1);
    const order = (0.15 * countBits(adjacent) + 0.05 * countBits(nearby)) / pairs;
    // Even a plural matters a little: who types "blinds" does not want a blind rivet.
    const name = ` ${this.index.catalog.products[product]?.name.slice(0, 300).toLowerCase()} `;
    const asTyped = this.typed.filter((word) => name.includes(word)).length;
    const literal = (0.35 * countBits(exact) + 0.15 * asTyped) / this.concepts.length;
    const sameThing = headBits & this.headBit ? 0.08 : headBits ? 0.05 : 0;
    const density = (0.1 * matched) / Math.max(1, terms.length);
    const wholeName = matched === terms.length && countBits(inName) === this.concepts.length ? 0.5 : 0;
    // A "case for phone" is not a phone.
    const accessory = inName & ~inSubject & this.headBit ? 0.05 : 0;
    return (1 + order + sameThing + density + wholeName - accessory) * (1 + literal);
  }
}
