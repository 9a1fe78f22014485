import type { Catalog } from "../../catalog/catalog.js";
import type { Page } from "../../catalog/pages.js";

export type Place = Page | { kind: "home" };

/** Where the storefront shows a product whose own URL is missing or cannot be a link. */
const BY_SKU = "/_product";
/** The storefront's own query parameters, which are no part of a catalog's URL. */
const OWN_PARAMETER = /^(_page|website)(=|$)/;

/** The page that the storefront shows at a path and query. */
export function locate(catalog: Catalog | null, url: string): Place | null {
  const path = url.replace(/\?.*/s, "");
  const query = url
    .slice(path.length + 1)
    .split("&")
    .filter((part) => !OWN_PARAMETER.test(part))
    .join("&");
  if (path === BY_SKU) {
    const product = catalog?.productBySku(new URLSearchParams(query).get("sku") ?? "");
    return product ? { kind: "product", product } : null;
  }
  const page = catalog?.resolvePage(query ? `${path}?${query}` : path) ?? null;
  if (path !== "/") return page;
  // WordPress has pages at `/?p=12`. Any other query on `/`, such as a campaign's, is the home page.
  const own = page?.kind === "product" ? page.product.url : page?.category.url;
  return page && query && own?.endsWith(`?${query}`) ? page : { kind: "home" };
}
