import { UNLISTED_PLATFORM } from "../../fitment.js";
import type { Product } from "../../model.js";
import type { Part } from "./parts.js";

type Lists = Pick<Product, "interfaceIds" | "platformIds">;

function union(lists: readonly (Lists | undefined)[]): Lists {
  return {
    interfaceIds: [...new Set(lists.flatMap((list) => list?.interfaceIds ?? []))],
    platformIds: [...new Set(lists.flatMap((list) => list?.platformIds ?? []))],
  };
}

function sizeOf({ interfaceIds, platformIds }: Lists): number {
  return interfaceIds.length + platformIds.length;
}

/** What a table says that each part fits. */
export class Fits {
  /** Parts that the table marks as fitting everything. */
  readonly universal = new Set<Part>();
  private readonly lists = new Map<Part, { interfaceIds: number[]; platformIds: number[] }>();

  add(part: Part, kind: keyof Lists, id: number): void {
    const lists = this.lists.get(part) ?? { interfaceIds: [], platformIds: [] };
    this.lists.set(part, lists);
    lists[kind].push(id);
  }

  isUniversal(product: Product): boolean {
    return this.universal.has(product) || product.variants.some((variant) => this.universal.has(variant));
  }

  /** The product with the table's fitment added. Variants keep their own only where they differ. */
  applyTo(product: Product): Product {
    const shared = this.lists.get(product);
    if (
      this.isUniversal(product) ||
      (!shared && !product.variants.some((variant) => this.lists.has(variant)))
    ) {
      return product;
    }
    const own = product.variants.map((variant) =>
      union([variant.fitment ?? product, shared, this.lists.get(variant)]),
    );
    const all = union([product, shared, ...own]);
    const differ = own.some((lists) => sizeOf(lists) < sizeOf(all));
    const variants = product.variants.map(({ fitment: _, ...variant }, index) =>
      differ ? { ...variant, fitment: own[index] } : variant,
    );
    return { ...product, ...all, variants };
  }
}

/**
 * Finds the products that have no fitment though their kind needs one: another of their type, or
 * failing that of their smallest category, has it. An exhaust that the table forgot must not be
 * offered for every car, while a cleaning spray should be.
 */
export class Peers {
  private readonly sizes = new Map<number, number>();
  private readonly fitted = new Set<string | number>();

  count(product: Product): void {
    for (const id of product.categoryIds) this.sizes.set(id, (this.sizes.get(id) ?? 0) + 1);
    if (sizeOf(product) === 0) return;
    for (const group of ["", product.type ?? "", ...product.categoryIds]) this.fitted.add(group);
  }

  /** The product, marked as fitting nothing if it is one of those. */
  mark(product: Product): Product {
    if (sizeOf(product) > 0) return product;
    const [smallest] = product.categoryIds.toSorted(
      (a, b) => (this.sizes.get(a) ?? 0) - (this.sizes.get(b) ?? 0),
    );
    return this.fitted.has(product.type ?? smallest ?? "")
      ? { ...product, platformIds: [UNLISTED_PLATFORM] }
      : product;
  }
}
