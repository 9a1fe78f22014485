import type { CatalogData, Category, Product } from "./model.js";
import { type Page, PageIndex } from "./pages.js";

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** A website's products with the lookups that agents need. It never changes: a reload makes a new one. */
export class Catalog {
  private readonly bySku = new Map<string, Product>();
  private readonly byId = new Map<number, Product>();
  private readonly categoriesById = new Map<number, Category>();
  private readonly children = new Map<number | null, Category[]>();
  private readonly members = new Map<number, Product[]>();
  private readonly attributeNames = new Map<string, string>();
  private readonly pages = new PageIndex();

  constructor(readonly data: CatalogData) {
    for (const { code, name } of data.attributes) this.attributeNames.set(code, name);
    for (const category of data.categories) {
      this.categoriesById.set(category.id, category);
      append(this.children, category.parentId, category);
      for (const url of [category.url, ...category.aliases])
        this.pages.add(url, { kind: "category", category });
    }
    for (const product of data.products) {
      this.bySku.set(product.sku, product);
      this.byId.set(product.id, product);
      if (product.url) this.pages.add(product.url, { kind: "product", product });
      for (const category of this.categoriesOf(product)) append(this.members, category.id, product);
    }
    for (const product of data.products) {
      for (const { sku } of product.variants) if (!this.bySku.has(sku)) this.bySku.set(sku, product);
    }
  }

  get products(): readonly Product[] {
    return this.data.products;
  }

  get categories(): readonly Category[] {
    return this.data.categories;
  }

  /** A variant's SKU finds its product. */
  productBySku(sku: string): Product | undefined {
    return this.bySku.get(sku);
  }

  productById(id: number): Product | undefined {
    return this.byId.get(id);
  }

  categoryById(id: number): Category | undefined {
    return this.categoriesById.get(id);
  }

  attributeName(code: string): string {
    return this.attributeNames.get(code) ?? code;
  }

  resolvePage(url: string): Page | null {
    return this.pages.resolve(url);
  }

  /** The products of a category and of its subcategories. */
  productsIn(categoryId: number): readonly Product[] {
    return this.members.get(categoryId) ?? [];
  }

  /** The subcategories of a category, or the top categories for null. */
  childrenOf(categoryId: number | null): readonly Category[] {
    return this.children.get(categoryId) ?? [];
  }

  /** The categories that list a product, each followed by its ancestors. */
  categoriesOf(product: Product): Category[] {
    const found: Category[] = [];
    for (const id of product.categoryIds) {
      let category = this.categoriesById.get(id);
      while (category && !found.includes(category)) {
        found.push(category);
        category = category.parentId === null ? undefined : this.categoriesById.get(category.parentId);
      }
    }
    return found;
  }
}
