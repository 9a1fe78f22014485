import { compatibility, variantFits } from "../agents/platform/compatibility.js";
import type { PlatformState } from "../agents/platform/state.js";
import type { Product } from "../catalog/model.js";
import type { Page } from "../catalog/pages.js";
import { alike } from "./alike.js";
import {
  findProducts,
  type Hit,
  isComplete,
  NOTHING,
  PAGE_SIZE,
  type Surroundings,
} from "./find-products.js";
import { findSkus } from "./find-skus.js";
import { asksForSomething, type Earlier, followUp, narrowed, type Search } from "./follow-up.js";
import { skuKey } from "./index/build-index.js";
import { Conditions } from "./query/conditions.js";
import { type ParsedQuery, parseQuery } from "./query/parse-query.js";
import { conceptsOf } from "./rank/concepts.js";
import { namesKind } from "./rank/query-subject.js";
import type { Searcher } from "./searcher.js";
import { fold } from "./text/fold.js";

export interface SearchContext {
  page: Page | null;
  platform: PlatformState | undefined;
  /** The conversation's last search. */
  earlier: Earlier | null;
}

export interface SearchResult extends Search {
  /**
   * How the query was read: as a search, as a refinement of the last one, as a question about one product
   * (named by its SKU, or the page's), or as nothing to search for.
   */
  reading: "search" | "follow_up" | "product" | "none";
}

function bySku(
  searcher: Searcher,
  named: Hit[],
  search: Search,
  platform: PlatformState | undefined,
): SearchResult {
  const equipment = new Conditions(searcher.index, { words: "" }, platform);
  const fitting = named
    .filter(({ product }) => compatibility(product, platform) !== false)
    .map(({ product, variant }) => ({
      product,
      variant: variant && variantFits(variant, platform) ? variant : equipment.variantOf(product),
    }));
  const [first] = named;
  if (first && !isComplete(search.found)) {
    const found =
      fitting.length > 0 ? { ...NOTHING, hits: fitting } : { ...NOTHING, others: [first.product] };
    return { reading: "product", intent: alike(first.product, searcher.index), found };
  }
  const rest = search.found.hits.filter(({ product }) => !named.some((hit) => hit.product === product));
  const hits = [...fitting, ...rest].slice(0, PAGE_SIZE);
  return { reading: "search", intent: search.intent, found: { ...search.found, hits } };
}

/** "Is this waterproof?" and "does it come in blue?". Null when the query names another kind of thing. */
function aboutProduct(
  searcher: Searcher,
  query: ParsedQuery,
  product: Product,
  surroundings: Surroundings,
): SearchResult | null {
  const { index, matcher, synonyms } = searcher;
  const position = index.catalog.products.indexOf(product);
  const concepts = conceptsOf(query.keywords, index, synonyms);
  const has = matcher.match(concepts).found[position] ?? 0;
  const missing = concepts.filter((_, bit) => !(has & (1 << bit))).map(({ token }) => token);
  if (
    query.intent.order ||
    missing.some((word) => namesKind(word, index) && !index.features.has(index.vocabulary.find(word) ?? -1))
  )
    return null;
  const intent = { ...query.intent, ...alike(product, index) };
  const conditions = new Conditions(index, intent, surroundings.platform);
  const hits = [{ product, variant: conditions.variantOf(product) }];
  const found = conditions.accepts(position)
    ? { ...NOTHING, hits, missing }
    : { ...NOTHING, others: [product] };
  return { reading: "product", intent, found };
}

function newSearch(searcher: Searcher, query: ParsedQuery, surroundings: Surroundings): Search {
  const intent = narrowed({ intent: { words: query.intent.words }, price: null }, query);
  delete intent.skip;
  const found = findProducts(searcher, intent, surroundings);
  if (found.hits.length > 0 || query.plainWords === null) return { intent, found };
  // No product comes in that colour or size, so perhaps it was none: "large bag", "orange juice".
  const { colors, sizes: _, ...rest } = intent;
  const plain = { ...rest, words: query.plainWords };
  const asWords = findProducts(searcher, plain, surroundings);
  const better = colors
    ? isComplete(asWords) && found.others.length === 0
    : asWords.hits.length > 0 && /small|medium|large/.test(plain.words);
  return better ? { intent: plain, found: asWords } : { intent, found };
}

function interpret(
  searcher: Searcher,
  text: string,
  query: ParsedQuery,
  context: SearchContext,
): SearchResult {
  const { page, platform, earlier } = context;
  const { index } = searcher;
  const { cues, keywords } = query;
  const surroundings = { platform, pageCategoryId: page?.kind === "category" ? page.category.id : undefined };
  const wantsOther = cues.has("similar") || cues.has("more") || cues.has("cheaper") || cues.has("dearer");
  const aboutPage = cues.has("this") || cues.has("similar") || (!earlier && keywords.length === 0);

  if (page?.kind === "product" && aboutPage) {
    const { product } = page;
    const answer = wantsOther ? null : aboutProduct(searcher, query, product, surroundings);
    if (answer) return answer;
    const others = { intent: { ...alike(product, index), exceptId: product.id }, price: product.price };
    const asAlternatives = { ...query, cues: new Set([...cues, "similar" as const]) };
    const search = followUp(searcher, asAlternatives, others, surroundings);
    if (search) return { ...search, reading: "search" };
  }
  const refined = earlier && followUp(searcher, query, earlier, surroundings);
  if (refined) return { ...refined, reading: "follow_up" };
  if (keywords.length > 0) return { ...newSearch(searcher, query, surroundings), reading: "search" };

  // A product may be named with nothing but stop words and cues.
  const named = index.catalog.products[index.plainNames.get(skuKey(text)) ?? -1];
  if (named)
    return bySku(
      searcher,
      [{ product: named, variant: null }],
      { intent: query.intent, found: NOTHING },
      platform,
    );
  const hasWords = /[\p{L}\p{N}]/u.test(fold(text));
  if (page?.kind === "category" && hasWords && (!earlier || asksForSomething(query))) {
    const inCategory = { ...query, intent: { ...query.intent, categoryId: page.category.id } };
    return { ...newSearch(searcher, inCategory, surroundings), reading: "search" };
  }
  if (Object.keys(query.intent).length > 1)
    return { ...newSearch(searcher, query, surroundings), reading: "search" };
  return { reading: "none", intent: query.intent, found: NOTHING };
}

/** Answers what a shopper typed, given where they are and what they asked before. */
export function runSearch(searcher: Searcher, text: string, context: SearchContext): SearchResult {
  const query = parseQuery(text, searcher.index);
  const named = findSkus(text, searcher.index);
  const [first] = named;
  if (!first) return interpret(searcher, text, query, context);
  const { platform } = context;
  if (query.cues.has("similar") || query.cues.has("cheaper")) {
    const others = { ...alike(first.product, searcher.index), exceptId: first.product.id };
    const intent = narrowed({ intent: others, price: first.product.price }, query);
    return { reading: "search", intent, found: findProducts(searcher, intent, { platform }) };
  }
  // The "RED" and "M" of a variant's SKU are not conditions.
  const isCode = !text.trim().includes(" ") && (query.intent.colors || query.intent.sizes);
  const found =
    query.keywords.length > 0 && !isCode ? findProducts(searcher, query.intent, { platform }) : NOTHING;
  return bySku(searcher, named, { intent: query.intent, found }, platform);
}
