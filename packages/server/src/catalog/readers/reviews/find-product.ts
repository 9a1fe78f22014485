import type { Product } from "../../model.js";
import { PageIndex } from "../../pages.js";
import type { Pace } from "../pace.js";
import type { Row } from "../table/read-table.js";
import type { Columns, Reference } from "./columns.js";

/** Null where several products have the key, since a review must not go to the wrong one. */
class Lookup {
  private readonly products = new Map<string, Product | null>();

  add(key: string | null | undefined, product: Product): void {
    if (!key) return;
    const folded = key.toLowerCase();
    this.products.set(
      folded,
      (this.products.has(folded) ? this.products.get(folded) : product) === product ? product : null,
    );
  }

  get(key: string): Product | undefined {
    return this.products.get(key.toLowerCase()) ?? undefined;
  }
}

/** Finds a review's product by whichever of its SKU, handle, URL, id or name the table has. */
export async function productFinder(
  products: readonly Product[],
  { references }: Columns,
  pace: Pace,
): Promise<(row: Row) => Product | undefined> {
  const kinds = new Set(references.map(([kind]) => kind));
  const [skus, variantSkus, ids, slugs, names] = [
    new Lookup(),
    new Lookup(),
    new Lookup(),
    new Lookup(),
    new Lookup(),
  ];
  const pages = new PageIndex();
  await pace.each(products, (product) => {
    skus.add(product.sku, product);
    for (const { sku } of product.variants) variantSkus.add(sku, product);
    if (kinds.has("id")) ids.add(product.externalId, product);
    if (kinds.has("name")) names.add(product.name, product);
    if (!kinds.has("page") || !product.url) return;
    pages.add(product.url, { kind: "product", product });
    slugs.add(
      product.url
        .split(/[?#]/, 1)[0]
        ?.split("/")
        .findLast(Boolean)
        ?.replace(/\.html?$/, ""),
      product,
    );
  });

  function find(kind: Reference, text: string): Product | undefined {
    if (kind === "name") return names.get(text);
    if (kind !== "page")
      return (kind === "id" ? ids.get(text) : undefined) ?? skus.get(text) ?? variantSkus.get(text);
    const page = pages.resolve(text);
    return page?.kind === "product" ? page.product : slugs.get(text);
  }
  return (row) => {
    for (const [kind, column] of references) {
      const product = row.get(column)
        ? (find(kind, row.get(column)) ?? find(kind, row.id(column)))
        : undefined;
      if (product) return product;
    }
    return undefined;
  };
}
