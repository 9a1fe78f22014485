import type { ProductCard } from "@aislewire/protocol";
import { productCard } from "../../agents/cards.js";
import type { Catalog } from "../../catalog/catalog.js";
import type { Category, Product } from "../../catalog/model.js";
import { type CategoryLink, categoryLink, stockedChildren, trailOf, trailTo } from "./category-links.js";
import type { Place } from "./locate.js";

interface Listing {
  products: ProductCard[];
  total: number;
  number: number;
  pages: number;
}

export type PageView =
  | { kind: "home"; listing: Listing }
  | {
      kind: "category";
      name: string;
      url: string;
      trail: CategoryLink[];
      children: CategoryLink[];
      listing: Listing;
    }
  | {
      kind: "product";
      card: ProductCard;
      trail: CategoryLink[];
      vendor: string | null;
      description: string;
      benefits: readonly string[];
      attributes: { name: string; values: readonly string[] }[];
    };

const PAGE_SIZE = 24;

/** A number past the end gives the last page, as after a reload that shortened the catalog. */
function listing(catalog: Catalog, products: readonly Product[], wanted: number): Listing {
  const pages = Math.max(1, Math.ceil(products.length / PAGE_SIZE));
  const number = Math.min(wanted, pages);
  const shown = products.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE);
  return { products: shown.map((it) => productCard(it, catalog)), total: products.length, number, pages };
}

export function pageView(catalog: Catalog | null, place: Place, number: number): PageView {
  if (!catalog) return { kind: "home", listing: { products: [], total: 0, number: 1, pages: 1 } };
  const links = (categories: Category[]): CategoryLink[] => categories.map((it) => categoryLink(catalog, it));
  switch (place.kind) {
    case "home":
      return { kind: "home", listing: listing(catalog, catalog.products, number) };
    case "category": {
      const { id, name, url, parentId } = place.category;
      return {
        kind: "category",
        name,
        url,
        trail: links(trailTo(catalog, parentId)),
        children: links(stockedChildren(catalog, id)),
        listing: listing(catalog, catalog.productsIn(id), number),
      };
    }
    case "product": {
      const { product } = place;
      return {
        kind: "product",
        card: productCard(product, catalog),
        trail: links(trailOf(catalog, product)),
        vendor: product.vendor,
        description: product.description,
        benefits: product.benefits,
        attributes: Object.entries(product.attributes).map(([code, values]) => ({
          name: catalog.attributeName(code),
          values,
        })),
      };
    }
  }
}
