import type { CatalogData } from "../catalog/model.js";

/** What to tell a merchant whose catalog has prices and no currency. Guessing one could mislead shoppers. */
export function currencyAdvice({
  currency,
  products,
}: Pick<CatalogData, "currency" | "products">): string | null {
  if (currency || products.every(({ price }) => price === null)) return null;
  return 'not stated, so shoppers see bare numbers. Set it with --currency USD, or "currency" in the config';
}
