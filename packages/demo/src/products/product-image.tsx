import type { ProductCard } from "@aislewire/client";
import { type ReactNode, useState } from "react";
import { useShop } from "../shop/shop-context.js";
import { imageUrl } from "../shop/urls.js";
import { Placeholder } from "./placeholder.js";
import { useKinds } from "./use-kinds.js";

/** The placeholder shows until the image has loaded, and stays if it never does. */
export function ProductImage({ card }: { card: ProductCard }): ReactNode {
  const url = imageUrl(card.image_url, useShop().website);
  const kinds = useKinds(card.sku);
  const [loaded, setLoaded] = useState<string | null>(null);
  return (
    <div className="product-image">
      <Placeholder name={card.name} kinds={kinds} />
      {url && (
        <img src={url} alt="" loading="lazy" data-loaded={loaded === url} onLoad={() => setLoaded(url)} />
      )}
    </div>
  );
}
