import type { Product } from "../../catalog/model.js";
import type { Intent } from "../query/intent.js";
import type { Searcher } from "../searcher.js";
import { countBits } from "../text/count-bits.js";
import { isNumeric } from "../text/tokenize.js";
import type { Concept } from "./concepts.js";
import type { Matches } from "./match.js";
import { NameFit } from "./name-fit.js";
import { type Scored, TopList } from "./top-list.js";

/** How many products get the dearer look at their names, and so how far "more" can go. */
const SHORTLIST = 100;
const MIN_COVERAGE = 0.3;
const PAGE_BOOST = 1.3;

export interface RankOptions {
  accepts(product: number): boolean;
  order: Intent["order"];
  /** Keeps only the products that match about as fully as the best one. */
  strict: boolean;
  /** The products of the category that the shopper is looking at. */
  favoured: readonly number[];
}

/** A rating that few reviews support is drawn towards the middle. */
function standing({ reviews }: Product): number {
  return reviews ? (reviews.average * reviews.count + 3.5 * 3) / (reviews.count + 3) : 3.4;
}

/** Higher is better. It is small beside a match's score unless the shopper asked for an order. */
function merit(product: Product, order: Intent["order"]): number {
  if (order === "topRated") return product.reviews ? standing(product) : 0;
  if (order)
    return product.price === null ? -Number.MAX_VALUE : product.price * (order === "dearest" ? 1 : -1);
  return (product.inStock ? 1 : 0.9) + standing(product) / 100;
}

/** The best of some products, when there are no words to match. */
export function browse(
  products: readonly Product[],
  among: Iterable<number>,
  options: RankOptions,
): Scored[] {
  const top = new TopList(SHORTLIST);
  for (const position of among) {
    const product = products[position];
    const score = product ? merit(product, options.order) : -Infinity;
    if (top.wants(score) && options.accepts(position)) top.add(position, score);
  }
  return top.best();
}

function bitsOf(concepts: readonly Concept[], test: (concept: Concept) => boolean): number {
  return concepts.reduce((bits, concept, position) => (test(concept) ? bits | (1 << position) : bits), 0);
}

/**
 * Tells the products that are what was asked for from those that share a word with the query.
 * It ignores conditions: when no jacket is cheap enough, a cheap shirt is no answer.
 */
function relevance(
  concepts: readonly Concept[],
  matches: Matches,
  strict: boolean,
): (product: number) => boolean {
  const { coverage, found, strong } = matches;
  const head = bitsOf(concepts, ({ role }) => role === "head");
  const words = bitsOf(concepts, ({ token }) => !isNumeric(token) && token.length > 2);
  const required = head || (concepts.length < 3 ? (1 << concepts.length) - 1 : 0);
  // "Red lawn mower" must not find red shirts. Two other words can stand in for the head: it may be a synonym.
  const plausible = (product: number): boolean =>
    (coverage[product] ?? 0) >= MIN_COVERAGE &&
    (((found[product] ?? 0) & required) === required || countBits((strong[product] ?? 0) & words) >= 2);
  let most = 0;
  let leader = -1;
  for (const product of matches.products) {
    if ((coverage[product] ?? 0) <= most || !plausible(product)) continue;
    most = coverage[product] ?? 0;
    leader = product;
  }
  if (leader < 0) return () => false;
  const floor = most * (strict ? 0.85 : 0.58);
  const needed = (strong[leader] ?? 0) & head;
  return (product) => {
    if ((coverage[product] ?? 0) < floor) return false;
    const named = (strong[product] ?? 0) & needed;
    return needed
      ? named !== 0 || (!strict && countBits((strong[product] ?? 0) & words) >= 2)
      : plausible(product);
  };
}

/** Ranks the matching products that meet the conditions, best first. */
export function rank(
  { index }: Searcher,
  concepts: readonly Concept[],
  matches: Matches,
  options: RankOptions,
): Scored[] {
  const { products } = index.catalog;
  const relevant = relevance(concepts, matches, options.strict);
  if (options.order) return browse(products, matches.products.filter(relevant), options);

  const favoured = new Uint8Array(options.favoured.length > 0 ? products.length : 0);
  for (const product of options.favoured) favoured[product] = 1;
  const top = new TopList(SHORTLIST);
  for (const product of matches.products) {
    const boost = favoured.length > 0 && favoured[product] ? PAGE_BOOST : 1;
    const score = (matches.scores[product] ?? 0) * (1 + 0.5 * (matches.coverage[product] ?? 0)) * boost;
    if (top.wants(score) && relevant(product) && options.accepts(product)) top.add(product, score);
  }
  const nameFit = new NameFit(index, concepts);
  const shortlist = top.best();
  for (const item of shortlist) {
    const product = products[item.product];
    if (product) item.score *= nameFit.of(item.product) * merit(product, undefined);
  }
  return shortlist.sort((a, b) => b.score - a.score);
}
