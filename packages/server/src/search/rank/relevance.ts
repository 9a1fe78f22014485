import type { SearchIndex } from "../index/build-index.js";
import { countBits } from "../text/count-bits.js";
import { isNumeric } from "../text/tokenize.js";
import type { Concept } from "./concepts.js";
import type { Matches } from "./match.js";

const MIN_COVERAGE = 0.3;

function bitsOf(concepts: readonly Concept[], test: (concept: Concept) => boolean): number {
  return concepts.reduce((bits, concept, position) => (test(concept) ? bits | (1 << position) : bits), 0);
}

/**
 * Tells the products that are what was asked for from those that only share a word with the query.
 * It ignores conditions: when no jacket is cheap enough, a cheap shirt is no answer.
 * `strict` keeps only the products that match about as fully as the best one.
 */
export function relevanceTest(
  index: SearchIndex,
  concepts: readonly Concept[],
  matches: Matches,
  strict: boolean,
): (product: number) => boolean {
  const { coverage, found, strong } = matches;
  const head = bitsOf(concepts, ({ role }) => role === "head");
  const subject = bitsOf(concepts, ({ role }) => role !== "aside");
  const telling = bitsOf(
    concepts,
    ({ token }) => token.length > 2 && (!isNumeric(token) || token.includes(" ")),
  );
  const departments = bitsOf(concepts, ({ readings }) =>
    readings.some(({ terms, weight }) => weight > 0.9 && terms.every((term) => index.departments.has(term))),
  );
  // Two other words can stand in for the head, which may be a word that this shop does not use.
  const standsIn = (product: number): boolean => countBits((strong[product] ?? 0) & telling) >= 2;
  // A guessed head needs another word beside it, or "lawn mower" would find movers.
  const guessed = bitsOf(concepts, ({ readings }) => readings.every(({ guess }) => guess)) & head;
  const support = guessed ? subject & ~head : 0;
  const hasHead = (product: number): boolean =>
    ((strong[product] ?? 0) & head) !== 0 && (support === 0 || ((found[product] ?? 0) & support) !== 0);
  // "Red lawn mower" must not find red shirts, nor "car tires" a description that says "tires".
  const plausible = (product: number): boolean =>
    (coverage[product] ?? 0) >= MIN_COVERAGE &&
    ((head ? hasHead(product) : (coverage[product] ?? 0) >= 0.6) ||
      ((found[product] ?? 0) & subject) === subject ||
      standsIn(product));

  let most = 0;
  let leader = -1;
  for (let place = 0; place < matches.products.length; place++) {
    const product = matches.products[place] ?? 0;
    if ((coverage[product] ?? 0) <= most || !plausible(product)) continue;
    most = coverage[product] ?? 0;
    leader = product;
  }
  if (leader < 0) return () => false;

  const floor = most * (strict ? 0.85 : 0.5);
  const leading = strong[leader] ?? 0;
  // Where "men" is a department, a women's hoodie is not a weaker match for "men's hoodie" but a wrong one.
  const required = leading & (strict ? departments | head : departments);
  return (product) => {
    const has = strong[product] ?? 0;
    if ((coverage[product] ?? 0) < floor || (has & required) !== required) return false;
    return leading & head ? (has & head) !== 0 || standsIn(product) : plausible(product);
  };
}
