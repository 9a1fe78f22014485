import type { ProductCard } from "@aislewire/client";
import { Star } from "lucide-react";
import type { ReactNode } from "react";
import { countOf } from "../shop/format.js";

export function Rating({ card }: { card: ProductCard }): ReactNode {
  const { average_rating: average, review_count: count } = card.review_insights ?? {};
  if (average == null) return null;
  return (
    <p className="rating">
      <Star /> {average.toFixed(1)}
      <span className="sr-only"> out of 5</span>
      {count != null && <span className="muted"> · {countOf(count, "review")}</span>}
    </p>
  );
}
