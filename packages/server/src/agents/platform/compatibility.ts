import type { Product, Variant } from "../../catalog/model.js";
import type { PlatformState } from "./state.js";

type Fits = Pick<Product, "interfaceIds" | "platformIds">;

function fits({ interfaceIds, platformIds }: Fits, platform: PlatformState): boolean {
  if (platformIds.includes(platform.platformId)) return true;
  for (const id of platform.interfaceIds) if (interfaceIds.includes(id)) return true;
  return platform.otherPlatformIds?.some((id) => platformIds.includes(id)) ?? false;
}

/** Whether a product fits the shopper's equipment. Null when there is none, or the product states no fitment. */
export function compatibility(product: Product, platform: PlatformState | undefined): boolean | null {
  if (!platform || (product.interfaceIds.length === 0 && product.platformIds.length === 0)) return null;
  return fits(product, platform);
}

/** A product fits when one of its variants does. This is false for the others. */
export function variantFits(variant: Variant, platform: PlatformState | undefined): boolean {
  return !platform || !variant.fitment || fits(variant.fitment, platform);
}

/** The equipment as a shopper reads it. */
export function platformName({ make, model }: Pick<PlatformState, "make" | "model">): string {
  return `${make} ${model}`.trim();
}
