import type { Catalog } from "../../catalog/catalog.js";
import type { Category } from "../../catalog/model.js";

export interface CategoryLink {
  name: string;
  url: string;
  count: number;
}

const MAX_LINKS = 200;

export function categoryLink(catalog: Catalog, { id, name, url }: Category): CategoryLink {
  return { name, url, count: catalog.productsIn(id).length };
}

/** The subcategories that have products, in the catalog's order. */
export function stockedChildren(catalog: Catalog, parentId: number | null): Category[] {
  return catalog
    .childrenOf(parentId)
    .filter(({ id }) => catalog.productsIn(id).length > 0)
    .slice(0, MAX_LINKS);
}

/** The categories for the menu. A lone root, such as "All products", gives way to its children. */
export function departments(catalog: Catalog): Category[] {
  const roots = stockedChildren(catalog, null);
  const below = roots.length === 1 && roots[0] ? stockedChildren(catalog, roots[0].id) : [];
  return below.length > 1 ? below : roots;
}

/** The path from a top category down to this one. */
export function trailTo(catalog: Catalog, id: number | null | undefined): Category[] {
  const trail: Category[] = [];
  let category = id == null ? undefined : catalog.categoryById(id);
  while (category && !trail.includes(category)) {
    trail.unshift(category);
    category = category.parentId === null ? undefined : catalog.categoryById(category.parentId);
  }
  return trail;
}
