import { type SearchIndex, standing } from "../index/build-index.js";
import type { Intent } from "../query/intent.js";
import type { Concept } from "./concepts.js";
import type { Matches } from "./match.js";
import { NameFit } from "./name-fit.js";
import { relevanceTest } from "./relevance.js";
import { type Scored, TopList } from "./top-list.js";

/** How many products get the dearer look at their names, and so how far "more" can go. */
const SHORTLIST = 100;
const PAGE_BOOST = 1.3;
const EVERY_WORD_BOOST = 1.15;

export interface RankOptions {
  accepts(product: number): boolean;
  order: Intent["order"];
  /** Keeps only the products that match about as fully as the best one. */
  strict: boolean;
  /** The products of the category that the shopper is looking at. */
  favoured: readonly number[];
}

/** Higher is better. Products that lack what the order is about come last. */
function sortKey({ catalog, prices, merits }: SearchIndex, position: number, order: Intent["order"]): number {
  if (!order) return merits[position] ?? 0;
  if (order === "topRated") {
    const product = catalog.products[position];
    return product?.reviews ? standing(product) : 0;
  }
  const price = prices[position] ?? Number.NaN;
  return Number.isNaN(price) ? -Number.MAX_VALUE : order === "dearest" ? price : -price;
}

/** The best of some products, or of all for null, without regard to words. */
export function browse(index: SearchIndex, among: ArrayLike<number> | null, options: RankOptions): Scored[] {
  const top = new TopList(SHORTLIST);
  for (let place = 0; place < (among ?? index.prices).length; place++) {
    const product = among?.[place] ?? place;
    const score = sortKey(index, product, options.order);
    if (top.wants(score) && options.accepts(product)) top.add(product, score);
  }
  return top.best();
}

/** Ranks the matching products that meet the conditions, best first. */
export function rank(
  index: SearchIndex,
  concepts: readonly Concept[],
  matches: Matches,
  options: RankOptions,
): Scored[] {
  const { products, scores, coverage, found } = matches;
  const relevant = relevanceTest(index, concepts, matches, options.strict);
  const accepts = (product: number): boolean => relevant(product) && options.accepts(product);
  if (options.order) return browse(index, products, { ...options, accepts });

  const favoured = new Uint8Array(options.favoured.length > 0 ? scores.length : 0);
  for (const product of options.favoured) favoured[product] = 1;
  const everyWord = (1 << concepts.length) - 1;
  const top = new TopList(SHORTLIST);
  for (let place = 0; place < products.length; place++) {
    const product = products[place] ?? 0;
    let score = (scores[product] ?? 0) * (1 + 0.4 * (coverage[product] ?? 0)) * (index.merits[product] ?? 1);
    if (found[product] === everyWord) score *= EVERY_WORD_BOOST;
    if (favoured.length > 0 && favoured[product]) score *= PAGE_BOOST;
    if (top.wants(score) && accepts(product)) top.add(product, score);
  }
  const nameFit = new NameFit(index, concepts);
  const shortlist = top.best();
  for (const item of shortlist) item.score *= nameFit.of(item.product);
  return shortlist.sort((a, b) => b.score - a.score);
}
