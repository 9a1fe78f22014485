import type { PlatformState } from "../agents/platform/state.js";
import type { Product, Variant } from "../catalog/model.js";
import type { SearchIndex } from "./index/build-index.js";
import { productOf } from "./index/postings.js";
import { Conditions } from "./query/conditions.js";
import type { Intent } from "./query/intent.js";
import { type Concept, conceptsOf } from "./rank/concepts.js";
import { browse, type RankOptions, rank } from "./rank/rank.js";
import type { Scored } from "./rank/top-list.js";
import type { Searcher } from "./searcher.js";
import { tokenize } from "./text/tokenize.js";

export const PAGE_SIZE = 10;

export interface Hit {
  product: Product;
  /** The variant that the query selects, by its SKU, colour or size. */
  variant: Variant | null;
}

export interface Found {
  /** The best products that match the words and meet every condition. */
  hits: Hit[];
  /** The next best. When there are no hits, the products that fail only a condition. */
  others: Product[];
  /** The query's words that the first hit lacks. */
  missing: string[];
  /** The word for the wanted thing, when the first hit has it only in its description. */
  onlyMentioned: string | null;
  corrections: { from: string; to: string }[];
}

export interface Surroundings {
  platform: PlatformState | undefined;
  /** The category whose page the shopper is on. */
  pageCategoryId?: number | undefined;
}

export const NOTHING: Found = { hits: [], others: [], missing: [], onlyMentioned: null, corrections: [] };

function correctionsFor(
  product: number,
  concepts: readonly Concept[],
  index: SearchIndex,
): Found["corrections"] {
  const has = (term: number): boolean =>
    index.postings.get(term).some((posting) => productOf(posting) === product);
  return concepts.flatMap(({ token, readings }) => {
    if (!readings.some(({ guess }) => guess === "typo")) return [];
    const used = readings.toSorted((a, b) => b.weight - a.weight).find(({ terms }) => terms.every(has));
    return used?.guess === "typo" ? [{ from: token, to: index.vocabulary.spelling(used.terms[0] ?? 0) }] : [];
  });
}

/** Searches the catalog for an intent. */
export function findProducts(searcher: Searcher, intent: Intent, surroundings: Surroundings): Found {
  const { index, matcher, synonyms } = searcher;
  const { products } = index.catalog;
  const conditions = new Conditions(index, intent, surroundings.platform);
  const concepts = conceptsOf(tokenize(intent.words), index, synonyms);
  const matches = concepts.length > 0 ? matcher.match(concepts) : null;
  const { words: _, skip = 0, ...narrowing } = intent;
  const options: RankOptions = {
    accepts: (product) => conditions.accepts(product),
    order: intent.order,
    strict: Object.keys(narrowing).length > 0 || surroundings.platform !== undefined,
    favoured: index.members.get(surroundings.pageCategoryId ?? Number.NaN) ?? [],
  };
  const run = (given: RankOptions): Scored[] => {
    if (matches) return rank(index, concepts, matches, given);
    const among = intent.categoryId === undefined ? null : (index.members.get(intent.categoryId) ?? []);
    return browse(index, among, given);
  };
  const productsOf = (list: readonly Scored[]): Product[] =>
    list.flatMap(({ product }) => products[product] ?? []);

  const ranked = run(options).slice(skip);
  const first = ranked[0]?.product;
  if (first === undefined) {
    if (skip > 0 || !options.strict) return NOTHING;
    // Where the budget is what failed, the nearest miss is the cheapest.
    const order = intent.maxPrice ? "cheapest" : intent.order;
    const accepts = (product: number): boolean =>
      intent.exceptId === undefined || products[product]?.id !== intent.exceptId;
    return { ...NOTHING, others: productsOf(run({ ...options, order, accepts })) };
  }
  const lacks = (bits: Int32Array | undefined, position: number): boolean =>
    !((bits?.[first] ?? 0) & (1 << position));
  const mentioned = concepts.find(
    ({ role }, at) => role === "head" && lacks(matches?.strong, at) && !lacks(matches?.found, at),
  );
  return {
    hits: productsOf(ranked.slice(0, PAGE_SIZE)).map((product) => ({
      product,
      variant: conditions.variantOf(product),
    })),
    others: productsOf(ranked.slice(PAGE_SIZE, PAGE_SIZE * 2)),
    missing: concepts.filter((_, position) => lacks(matches?.found, position)).map(({ token }) => token),
    onlyMentioned: mentioned?.token ?? null,
    corrections: correctionsFor(first, concepts, index),
  };
}

/** Whether the first hit has every word of the query. */
export function isComplete(found: Found): boolean {
  return found.hits.length > 0 && found.missing.length === 0;
}
