import type { CatalogData, Category, Product } from "./model.js";
import { type Page, PageIndex } from "./pages.js";

const PENDING = Symbol("pending");
const STEP = 100;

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

  /** `pending` is for `Catalog.build`, which fills the lookups itself. */
  constructor(
    readonly data: CatalogData,
    pending?: typeof PENDING,
  ) {
    if (pending !== PENDING) Array.from(this.index());
  }

  /** The same as the constructor, but it awaits `rest` between small steps. */
  static async build(data: CatalogData, rest: () => Promise<void> | undefined): Promise<Catalog> {
    const catalog = new Catalog(data, PENDING);
    for (const _step of catalog.index()) await rest();
    return catalog;
  }

  private *index(): Generator<void> {
    const { attributes, categories, products } = this.data;
    for (const { code, name } of attributes) this.attributeNames.set(code, name);
    for (const [index, category] of categories.entries()) {
      this.categoriesById.set(category.id, category);
      append(this.children, category.parentId, category);
      const page: Page = { kind: "category", category };
      for (const url of [category.url, ...category.aliases]) this.pages.add(url, page);
      if (index % STEP === 0) yield;
    }
    for (const [index, product] of products.entries()) {
      this.bySku.set(product.sku, product);
      this.byId.set(product.id, product);
      const page: Page = { kind: "product", product };
      for (const url of [product.url, ...(product.aliases ?? [])]) if (url) this.pages.add(url, page);
      for (const category of this.categoriesOf(product)) append(this.members, category.id, product);
      for (const { sku } of product.variants) {
        // A product's own SKU wins, and then the lowest id, so that the order of the rows plays no part.
        const rival = this.bySku.get(sku);
        if (!rival || (rival.sku !== sku && product.id < rival.id)) this.bySku.set(sku, product);
      }
      if (index % STEP === 0) yield;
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
