import type { ProductCard } from "@aislewire/client";
import type { ReactNode } from "react";
import { formatPrice } from "../shop/format.js";
import { useShop } from "../shop/shop-context.js";

/** The price of the variant that the answers select, or else the product's. */
export function Price({ card }: { card: ProductCard }): ReactNode {
  const { language } = useShop();
  const price = card.variant_match?.price ?? card.price;
  const before = price === card.price ? card.regular_price : null;
  const soldOut = (card.variant_match?.in_stock ?? card.in_stock) === false;
  if (price == null && !soldOut) return null;
  return (
    <p className="price">
      {price != null && <span>{formatPrice(price, card.currency, language)}</span>}
      {price != null && before != null && before > price && (
        <s>
          <span className="sr-only">was </span>
          {formatPrice(before, card.currency, language)}
        </s>
      )}
      {soldOut && <span className="sold-out">Out of stock</span>}
    </p>
  );
}
