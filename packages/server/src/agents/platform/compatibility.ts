import type { Product } from "../../catalog/model.js";
import type { PlatformState } from "./state.js";

/** Whether a product fits the shopper's equipment. Null when there is none, or the product states no fitment. */
export function compatibility(product: Product, platform: PlatformState | undefined): boolean | null {
  if (!platform || (product.interfaceIds.length === 0 && product.platformIds.length === 0)) return null;
  return (
    product.platformIds.includes(platform.platformId) ||
    product.interfaceIds.some((id) => platform.interfaceIds.includes(id))
  );
}
