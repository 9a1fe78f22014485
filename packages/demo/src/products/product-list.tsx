import type { ProductCard } from "@aislewire/client";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "../shop/router.js";
import { productPath } from "../shop/urls.js";
import { Price } from "./price.js";
import { ProductImage } from "./product-image.js";
import { Rating } from "./rating.js";

export function Reasons({ items }: { items: readonly string[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <ul className="reasons">
      {[...new Set(items)].map((reason) => (
        <li key={reason}>
          <Check /> {reason}
        </li>
      ))}
    </ul>
  );
}

export function Variant({ card }: { card: ProductCard }): ReactNode {
  const options = Object.values(card.variant_match?.options ?? {});
  return options.length > 0 && <p className="variant">Your match: {options.join(" · ")}</p>;
}

function Card({ card, explained }: { card: ProductCard; explained: boolean }): ReactNode {
  const tag = card.tag ?? card.tags?.[0];
  const reasons = card.why_better_for_you?.length ? card.why_better_for_you : card.match_reasons;
  return (
    <li className="card">
      <ProductImage card={card} />
      <div className="card-text">
        {tag && (
          <p className="tag" data-type={tag.type}>
            {tag.value}
          </p>
        )}
        <Link className="card-name" to={productPath(card)}>
          {card.display_name ?? card.name}
        </Link>
        <Price card={card} />
        <Rating card={card} />
        <Variant card={card} />
        {explained && <Reasons items={reasons?.slice(0, 3) ?? []} />}
      </div>
    </li>
  );
}

interface Props {
  cards: readonly ProductCard[];
  label: string;
  /** `picks` adds the reasons for each product. */
  layout: "grid" | "rows" | "picks";
}

export function ProductList({ cards, label, layout }: Props): ReactNode {
  if (cards.length === 0) return null;
  return (
    <ul className={`products products-${layout}`} aria-label={label}>
      {cards.map((card) => (
        <Card key={card.id} card={card} explained={layout === "picks"} />
      ))}
    </ul>
  );
}
