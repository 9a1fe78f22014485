import type { FollowUpQuestion } from "@aislewire/protocol";
import type { Catalog } from "../../catalog/catalog.js";
import type { Category, Product } from "../../catalog/model.js";
import type { Website } from "../../engine/website.js";
import { homeCategory } from "../../search/alike.js";
import { findProducts, type Hit } from "../../search/find-products.js";
import { Conditions } from "../../search/query/conditions.js";
import type { SearchResult } from "../../search/run-search.js";
import type { Searcher } from "../../search/searcher.js";
import { firstQuestion } from "../discovery/index.js";
import { compatibility } from "../platform/compatibility.js";
import type { PlatformState } from "../platform/state.js";

const MAX_RELATED = 4;
const MAX_CATEGORIES_TRIED = 3;

/** The next best results, then the best of the first result's category that meet the same conditions. */
export function relatedProducts(
  searcher: Searcher,
  { intent, found }: SearchResult,
  platform: PlatformState | undefined,
): Hit[] {
  const related = new Set(found.others.filter((product) => compatibility(product, platform) !== false));
  const [first] = found.hits;
  const category = first && related.size < MAX_RELATED && homeCategory(first.product, searcher.index.catalog);
  if (category) {
    const { hits, others } = findProducts(
      searcher,
      { ...intent, words: "", categoryId: category.id, skip: 0 },
      { platform },
    );
    if (hits.length > 0)
      for (const product of [...hits.map((hit) => hit.product), ...others]) related.add(product);
  }
  for (const { product } of found.hits) related.delete(product);
  // Near misses fail the query's conditions, but their variant must still fit the equipment.
  const conditions = new Conditions(
    searcher.index,
    first ? { ...intent, without: [] } : { words: "" },
    platform,
  );
  return [...related]
    .slice(0, MAX_RELATED)
    .map((product) => ({ product, variant: conditions.variantOf(product) }));
}

/** The first result's categories, those first that hold most of the results and least else. */
function fittingCategories(products: readonly Product[], catalog: Catalog): Category[] {
  const shares = new Map<Category, number>();
  for (const [place, product] of products.entries()) {
    for (const category of catalog.categoriesOf(product)) {
      if (place === 0 || shares.has(category))
        shares.set(category, (shares.get(category) ?? 0) + 1 / (place + 1));
    }
  }
  const home = products[0] && homeCategory(products[0], catalog);
  const fit = (category: Category): number =>
    ((shares.get(category) ?? 0) * (category === home ? 1.5 : 1)) /
    Math.sqrt(catalog.productsIn(category.id).length);
  return [...shares.keys()].sort((a, b) => fit(b) - fit(a));
}

/** The first question of the category that the results are from, or null when no category fits. */
export function followUpQuestion(
  { found }: SearchResult,
  website: Website,
  catalog: Catalog,
): FollowUpQuestion | null {
  const products = found.hits.map(({ product }) => product);
  for (const category of fittingCategories(products, catalog).slice(0, MAX_CATEGORIES_TRIED)) {
    const frame = firstQuestion(website, { kind: "category", category });
    if (frame) return { ...frame.question, category_url: category.url };
  }
  return null;
}
