import type { Product, Variant } from "../../model.js";
import type { Pace } from "../pace.js";

/** What a SKU names: a variant, or a product with all its variants. */
export type Part = Product | Variant;

/** Spreadsheets drop a SKU's leading zeros, and people its case. */
function looseKey(sku: string): string {
  return sku.toLowerCase().replace(/^0+(?=\d+$)/, "");
}

/** Finds the catalog's parts by the SKUs in a table's cell. */
export class Parts {
  private readonly exact = new Map<string, Part[]>();
  /** Null where two SKUs share the key. */
  private readonly loose = new Map<string, string | null>();

  static async of(products: readonly Product[], pace: Pace): Promise<Parts> {
    const parts = new Parts();
    await pace.each(products, (product) => {
      // A product that goes by its first variant's SKU: a row for that SKU says nothing of the others.
      if (!product.variants.some(({ sku }) => sku === product.sku)) parts.add(product);
      for (const variant of product.variants) parts.add(variant);
    });
    return parts;
  }

  /** A cell holds one SKU, or several with | ; or , between them. */
  find(cell: string): { found: Part[]; missing: string[] } {
    const skus = this.lookUp(cell)
      ? [cell]
      : cell
          .split(/[|;,\n]/)
          .map((sku) => sku.trim())
          .filter(Boolean);
    return {
      found: skus.flatMap((sku) => this.lookUp(sku) ?? []),
      missing: skus.filter((sku) => !this.lookUp(sku)),
    };
  }

  private lookUp(sku: string): Part[] | undefined {
    return this.exact.get(sku) ?? this.exact.get(this.loose.get(looseKey(sku)) ?? "");
  }

  private add(part: Part): void {
    const sharing = this.exact.get(part.sku);
    if (sharing) {
      sharing.push(part);
      return;
    }
    this.exact.set(part.sku, [part]);
    const key = looseKey(part.sku);
    this.loose.set(key, this.loose.has(key) ? null : part.sku);
  }
}
