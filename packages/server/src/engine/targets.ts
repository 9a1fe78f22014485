import { quoted, TurnError } from "../agents/turn-error.js";
import { type Page, pageOfSku } from "../catalog/pages.js";
import type { Website } from "./website.js";

export type PageKind = Page["kind"];

/** The fields with which a request can name a product or a category. */
export interface TargetFields {
  current_page?: string | null;
  sku?: string | null;
  category_url?: string | null;
  category_id?: number | string | null;
}

/** What a request is about. `page` is null on a website without a catalog. */
export interface Target {
  kind: PageKind;
  page: Page | null;
}

/** The catalog's page at `current_page`, for a request that is routed whatever the page is. */
export function currentPage({ catalog }: Website, { current_page: url }: TargetFields): Page | null {
  return (url && catalog?.resolvePage(url)) || null;
}

function kindOf({ pageKind }: Website, url: string): PageKind | null {
  const kind: unknown = pageKind?.(url) ?? null;
  if (kind === null || kind === "product" || kind === "category") return kind;
  // If it is a promise, its rejection must not end the process.
  Promise.resolve(kind).catch(() => {});
  throw new TypeError('pageKind must return "product", "category" or null, and cannot be async.');
}

/** The target at `current_page`, if there is one and it is of the kind wanted. */
export function pageTarget(website: Website, fields: TargetFields, only?: PageKind): Target | null {
  const url = fields.current_page;
  if (!url) return null;
  let page = website.catalog?.resolvePage(url) ?? null;
  // The page wins, but a SKU beside it may say which of its variants is meant.
  const { sku } = fields;
  if (sku && page?.kind === "product" && website.catalog?.productBySku(sku) === page.product)
    page = pageOfSku(page.product, sku);
  const kind = page?.kind ?? kindOf(website, url);
  return kind && (!only || kind === only) ? { kind, page } : null;
}

/** The target that `sku`, `category_url` or `category_id` names. Throws when the catalog lacks it. */
export function namedTarget({ catalog }: Website, fields: TargetFields, only?: PageKind): Target | null {
  const { sku, category_url: url, category_id: id } = fields;
  if (sku && only !== "category") {
    if (!catalog) return { kind: "product", page: null };
    const product = catalog.productBySku(sku);
    if (!product) throw new TurnError("INVALID_PRODUCT", `No product has the sku ${quoted(sku)}`);
    return { kind: "product", page: pageOfSku(product, sku) };
  }
  if (only === "product" || (!url && id == null)) return null;
  if (!catalog) return { kind: "category", page: null };
  const page = url ? catalog.resolvePage(url) : null;
  if (page?.kind === "category") return { kind: "category", page };
  const category = id == null || id === "" ? undefined : catalog.categoryById(Number(id));
  if (category) return { kind: "category", page: { kind: "category", category } };
  throw new TurnError(
    "INVALID_CATEGORY",
    url
      ? `No category is at category_url ${quoted(url)}`
      : `No category has the category_id ${quoted(id ?? "")}`,
  );
}

/** The last resort of a request that needs a target, and whose fields gave none. */
export function missingTarget(website: Website, fields: TargetFields, only?: PageKind): Target {
  const url = fields.current_page;
  if (!url) {
    const others = {
      product: "sku",
      category: "category_url or category_id",
      any: "sku, category_url or category_id",
    };
    throw new TurnError("INVALID_PAYLOAD", `current_page is required, or else ${others[only ?? "any"]}`);
  }
  // With no way to tell pages apart, the website's own agents get them all.
  if (!website.catalog && !website.pageKind) return { kind: only ?? "category", page: null };
  if (!only)
    throw new TurnError("UNKNOWN_PAGE", `current_page ${quoted(url)} is neither a product nor a category`);
  throw new TurnError(
    only === "product" ? "INVALID_PRODUCT" : "INVALID_CATEGORY",
    `current_page ${quoted(url)} is not a ${only} page`,
  );
}
