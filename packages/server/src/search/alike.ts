import type { Catalog } from "../catalog/catalog.js";
import type { Category, Product } from "../catalog/model.js";
import type { SearchIndex } from "./index/build-index.js";
import { subjectOf } from "./index/head.js";
import type { Intent } from "./query/intent.js";
import { tokenize } from "./text/tokenize.js";

/** The category that best says what a product is: its deepest that has other products, then its smallest. */
export function homeCategory(product: Product, catalog: Catalog): Category | undefined {
  const categories = catalog.categoriesOf(product);
  const depth = (category: Category | undefined): number =>
    category ? 1 + depth(categories.find(({ id }) => id === category.parentId)) : 0;
  const size = ({ id }: Category): number => catalog.productsIn(id).length;
  return categories
    .filter((category) => size(category) > 1)
    .sort((a, b) => depth(b) - depth(a) || size(a) - size(b))[0];
}

/** A search for products of the same kind as this one. */
export function alike(product: Product, index: SearchIndex): Intent {
  const category = homeCategory(product, index.catalog);
  if (category) return { words: "", categoryId: category.id };
  const tokens = tokenize(product.name.slice(0, 300));
  return { words: tokens[subjectOf(tokens, index.language).head] ?? tokens.join(" ") };
}
