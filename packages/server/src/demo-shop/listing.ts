import type { NativeProduct } from "../catalog/readers/native/index.js";

/** A product, with its reviews as [average, count, ...likes]. */
export type Listing = Omit<NativeProduct, "reviews"> & { reviews?: [number, number, ...string[]] };

interface Department extends Pick<NativeProduct, "categories" | "type" | "critical_attributes"> {
  /** Each product comes in these sizes. */
  sizes?: readonly string[];
}

/** Fills in what the products of one department have in common. */
export function department({ sizes, ...shared }: Department, listings: readonly Listing[]): NativeProduct[] {
  return listings.map(({ reviews, ...listing }) => {
    const product: NativeProduct = { ...shared, ...listing };
    if (sizes) product.variants = sizes.map((size) => ({ sku: `${listing.sku}-${size}`, options: { size } }));
    if (reviews) {
      const [average, count, ...likes] = reviews;
      const summary = `Buyers single out: ${likes.join(", ").toLowerCase()}`;
      product.reviews = { average, count, summary, likes };
    }
    return product;
  });
}
