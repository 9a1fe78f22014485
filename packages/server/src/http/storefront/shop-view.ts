import type { ProductCard } from "@aislewire/protocol";
import { productCard } from "../../agents/cards.js";
import type { Catalog } from "../../catalog/catalog.js";
import type { Website } from "../../engine/website.js";
import { type CategoryLink, categoryLink, departments, stockedChildren } from "./category-links.js";

/** What every page of the storefront needs. */
export interface ShopView {
  website: string;
  /** The codes of the websites that the preview can switch between. */
  websites: string[];
  language: string | null;
  departments: CategoryLink[];
  /** A few products from across the catalog. */
  featured: ProductCard[];
  /** Searches that find something in this catalog. */
  suggestions: string[];
  /** A few makes and models to try. Null when the catalog says nothing of equipment. */
  gear: { make: string; model: string }[] | null;
}

const EXAMPLES = 3;

function spread<Item>(items: readonly Item[]): Item[] {
  const step = Math.max(1, Math.floor(items.length / EXAMPLES));
  return items.filter((_, index) => index % step === 0).slice(0, EXAMPLES);
}

function suggestions(catalog: Catalog): string[] {
  const names = departments(catalog)
    .map((top) => stockedChildren(catalog, top.id)[0] ?? top)
    // "All products" is a poor thing to search for.
    .filter(({ id }) => catalog.productsIn(id).length < catalog.products.length)
    .map(({ name }) => name);
  if (names.length > 0) return spread([...new Set(names)]);
  return [...new Set(spread(catalog.products).map(({ name }) => name.split(" ").slice(-3).join(" ")))];
}

function gear({ data: { fitment } }: Catalog): ShopView["gear"] {
  if (fitment.platforms.length === 0 && fitment.archetypes.length === 0) return null;
  const examples = spread(fitment.platforms).map(({ make, model }) => ({ make, model }));
  // Several platforms may be variants of one model.
  return [...new Map(examples.map((it) => [`${it.make} ${it.model}`, it])).values()];
}

export function shopView({ code, catalog, language }: Website, websites: readonly Website[]): ShopView {
  return {
    website: code,
    websites: websites.map((website) => website.code),
    language: language ?? catalog?.data.language ?? null,
    departments: catalog ? departments(catalog).map((category) => categoryLink(catalog, category)) : [],
    featured: catalog ? spread(catalog.products).map((product) => productCard(product, catalog)) : [],
    suggestions: catalog ? suggestions(catalog) : [],
    gear: catalog && gear(catalog),
  };
}
