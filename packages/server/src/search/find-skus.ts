import { type Hit, PAGE_SIZE } from "./find-products.js";
import { type SearchIndex, skuKey } from "./index/build-index.js";

function bySku(text: string, { catalog, skus }: SearchIndex): Hit | null {
  const key = skuKey(text);
  const product = catalog.productBySku(text) ?? catalog.products[skus.get(key) ?? -1];
  if (!product) return null;
  const variant =
    product.variants.find(({ sku }) => sku === text) ??
    product.variants.find(({ sku }) => skuKey(sku) === key);
  return { product, variant: variant ?? null };
}

/** Among other words, "1000" and "hoodie" are just words, even where they are SKUs too. */
function looksLikeSku(word: string): boolean {
  if (/^\d+$/.test(word)) return word.length >= 6;
  return word.length >= 4 && (/\d/.test(word) || /[-_]\w+[-_]/.test(word) || /^[A-Z]+[-_][A-Z]+$/.test(word));
}

/** The products whose SKU, or whose variant's SKU, is the query or a word of it. */
export function findSkus(query: string, index: SearchIndex): Hit[] {
  const whole = bySku(query.trim(), index);
  if (whole) return [whole];
  const hits = query
    .split(/[\s,;:?!()"]+/)
    .filter(looksLikeSku)
    .flatMap((word) => bySku(word, index) ?? []);
  return hits
    .filter(({ product }, place) => hits.findIndex((hit) => hit.product === product) === place)
    .slice(0, PAGE_SIZE);
}
