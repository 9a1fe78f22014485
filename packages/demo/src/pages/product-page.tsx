import { usePlatformResolution } from "@aislewire/react";
import type { ReactNode } from "react";
import { Price } from "../products/price.js";
import { ProductImage } from "../products/product-image.js";
import { Reasons } from "../products/product-list.js";
import { Rating } from "../products/rating.js";
import type { PageOf } from "../shop/api.js";
import { useShop } from "../shop/shop-context.js";
import { GearCheck } from "../widgets/gear-check.js";
import { Quiz } from "../widgets/quiz.js";
import { Breadcrumbs } from "./breadcrumbs.js";
import { PageTitle } from "./page-title.js";

export function ProductPage({ page }: { page: PageOf<"product"> }): ReactNode {
  const { card, description, attributes, benefits } = page;
  const { gear } = useShop();
  const { platform, status } = usePlatformResolution({ key: card.sku });
  // The gear check goes on to the same questions, which should not be on the page twice.
  const handedOff = platform !== null && status !== "idle";
  // The verdict depends on the shopper's gear, so other gear gets another quiz.
  const key = JSON.stringify(platform);
  const brand = page.vendor ?? card.product_line;
  const reviews = card.review_insights?.summary;
  return (
    <>
      <Breadcrumbs trail={page.trail} />
      <div className="product">
        <ProductImage card={card} />
        <div className="product-text">
          {brand && <p className="eyebrow">{brand}</p>}
          <PageTitle>{card.display_name ?? card.name}</PageTitle>
          <Price card={card} />
          <Rating card={card} />
          <Reasons items={benefits} />
          {!handedOff && <Quiz title="Is it right for me?" options={{ sku: card.sku, key }} />}
          {gear && <GearCheck sku={card.sku} examples={gear} />}
        </div>
      </div>
      <div className="section product-details">
        {(description || reviews) && (
          <section>
            <h2>About it</h2>
            <p className="description">{description}</p>
            {reviews && <p className="description muted">From the reviews: {reviews}</p>}
          </section>
        )}
        <section>
          <h2>Details</h2>
          <dl>
            {[{ name: "SKU", values: [card.sku] }, ...attributes].map(({ name, values }) => (
              <div key={`${name}:${values[0]}`}>
                <dt>{name}</dt>
                <dd>{values.join(", ")}</dd>
              </div>
            ))}
          </dl>
        </section>
      </div>
    </>
  );
}
