import type { SearchIndex } from "../index/build-index.js";
import { impactOf, isStrong, productOf } from "../index/postings.js";
import { isNumeric } from "../text/tokenize.js";
import { type Concept, LIKELY, type Reading } from "./concepts.js";

/** What a word counts for towards a product's coverage when only its description has it. */
const DESCRIPTION_COVERAGE = 0.55;

/** How well each product matches a query's words. The arrays are indexed by product. */
export interface Matches {
  /** The products that have any of the words. */
  products: Int32Array;
  scores: Float32Array;
  /** The share of the query that the product has, from 0 to 1. */
  coverage: Float32Array;
  /** One bit for each concept that the product has, and for each that it has outside its description. */
  found: Int32Array;
  strong: Int32Array;
}

/** How much each concept matters to whether a product is what was asked for. */
function sharesOf(concepts: readonly Concept[]): number[] {
  const asides = concepts.filter(({ role }) => role === "aside").length;
  return concepts.map(({ role, token }) => {
    if (role !== "modifier") return role === "head" ? 1.5 : Math.min(0.7, 1.5 / asides);
    return isNumeric(token) || token.length < 3 ? 0.6 : 1;
  });
}

/** The postings of the first list whose products are in the second too, each with the lower impact. */
function intersect(a: Int32Array, b: Int32Array): Int32Array {
  const both = new Int32Array(Math.min(a.length, b.length));
  let count = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const left = a[i] ?? 0;
    const right = b[j] ?? 0;
    const order = productOf(left) - productOf(right);
    if (order === 0) both[count++] = Math.min(left, right);
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return both.subarray(0, count);
}

/** Scores products term by term. It reuses its arrays, so a result is valid until the next call. */
export class Matcher {
  private readonly matches: Matches;
  private readonly impacts: Float32Array;
  private readonly holders: Int32Array;

  constructor(private readonly index: SearchIndex) {
    const size = index.catalog.products.length;
    this.impacts = new Float32Array(size);
    this.holders = new Int32Array(size);
    this.matches = {
      products: new Int32Array(size),
      scores: new Float32Array(size),
      coverage: new Float32Array(size),
      found: new Int32Array(size),
      strong: new Int32Array(size),
    };
  }

  match(concepts: readonly Concept[]): Matches {
    const { impacts, holders } = this;
    const { products, scores, coverage, found, strong } = this.matches;
    for (const array of [scores, coverage, found, strong]) array.fill(0);
    const shares = sharesOf(concepts);
    const whole = shares.reduce((sum, share) => sum + share, 0);
    let count = 0;
    for (const [position, concept] of concepts.entries()) {
      const bit = 1 << position;
      const { held, frequency } = this.collect(concept.readings, bit);
      const rarity = Math.log(1 + (scores.length - frequency + 0.5) / (frequency + 0.5));
      const weight = (rarity + 1) * (concept.role === "aside" ? 0.9 : 1);
      const share = (shares[position] ?? 0) / whole;
      for (let place = 0; place < held; place++) {
        const product = holders[place] ?? 0;
        if (scores[product] === 0) products[count++] = product;
        scores[product] = (scores[product] ?? 0) + weight * (impacts[product] ?? 0);
        const credit =
          (strong[product] ?? 0) & bit ? 1 : (found[product] ?? 0) & bit ? DESCRIPTION_COVERAGE : 0;
        coverage[product] = (coverage[product] ?? 0) + share * credit;
        impacts[product] = 0;
      }
    }
    return { ...this.matches, products: products.subarray(0, count) };
  }

  /** Finds each product's best reading. The readings share one frequency, so a rare guess gains nothing. */
  private collect(readings: readonly Reading[], bit: number): { held: number; frequency: number } {
    const { impacts, holders } = this;
    const { found, strong } = this.matches;
    let held = 0;
    let frequency = 0;
    for (const { terms, weight, guess } of readings) {
      const postings = terms.map((term) => this.index.postings.get(term)).reduce(intersect);
      for (let place = 0; place < postings.length; place++) {
        const posting = postings[place] ?? 0;
        const product = productOf(posting);
        // Descriptions have so many words that a guess would always find one.
        if (guess && !isStrong(posting)) continue;
        if (weight >= LIKELY) {
          found[product] = (found[product] ?? 0) | bit;
          if (isStrong(posting)) strong[product] = (strong[product] ?? 0) | bit;
        }
        const before = impacts[product] ?? 0;
        if (before === 0) {
          holders[held++] = product;
          frequency += weight ** 2;
        }
        impacts[product] = Math.max(before, weight * impactOf(posting));
      }
    }
    return { held, frequency };
  }
}
