import type { Catalog } from "../../catalog/catalog.js";
import type { Category, Product } from "../../catalog/model.js";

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

/** The categories for the menu. One that holds everything, such as "All products", gives way to its children. */
export function departments(catalog: Catalog): Category[] {
  const roots = stockedChildren(catalog, null);
  const all = roots.find(({ id }) => catalog.productsIn(id).length === catalog.products.length);
  const below = all ? stockedChildren(catalog, all.id) : [];
  return below.length > 1 ? [...below, ...roots.filter((root) => root !== all)] : roots;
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

/** The longest path to one of a product's categories. */
export function trailOf(catalog: Catalog, product: Product): Category[] {
  const trails = product.categoryIds.map((id) => trailTo(catalog, id));
  return trails.reduce((longest, trail) => (trail.length > longest.length ? trail : longest), []);
}

/** What the catalog calls this kind of product, the most exact name first. A card does not say. */
export function kindsOf(catalog: Catalog | null, sku: string): string[] {
  const product = catalog?.productBySku(sku);
  if (!catalog || !product) return [];
  const names = trailOf(catalog, product).map(({ name }) => name);
  return [...names, ...(product.type ? [product.type] : [])].reverse();
}
