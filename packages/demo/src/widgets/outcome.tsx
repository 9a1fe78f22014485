import type { DiscoveryResult, FitEvaluationFrame } from "@aislewire/client";
import { CircleCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { ProductList, Variant } from "../products/product-list.js";

function Fit({ frame }: { frame: FitEvaluationFrame }): ReactNode {
  const { is_good_fit: good, fit_score: score, compatible } = frame.fit_evaluation;
  const { why_good_fit: pros, why_not_good_fit: cons } = frame.fit_explanation ?? {};
  return (
    <>
      <div className="verdict" data-good={good}>
        <p className="verdict-title">
          {good ? <CircleCheck /> : <TriangleAlert />}
          <b>
            {compatible === false ? "It does not fit your gear" : good ? "A good fit" : "Not the best fit"}
          </b>
          {score != null && <span>{Math.round(score * 100)}% match</span>}
        </p>
        {pros && <p>{pros}</p>}
        {cons && <p>{cons}</p>}
        <Variant card={frame.current_product} />
      </div>
      {frame.alternative && (
        <>
          <p className="eyebrow">{good ? "Also worth a look" : "A better match"}</p>
          <ProductList cards={[frame.alternative]} label="Alternative" layout="picks" />
        </>
      )}
    </>
  );
}

/** How a quiz ends: with recommendations, a fit evaluation, or nothing to ask. */
export function Outcome({ result }: { result: DiscoveryResult }): ReactNode {
  switch (result.type) {
    case "fit_evaluation":
      return <Fit frame={result} />;
    case "recommendations":
      return (
        <>
          <p className="step-title">
            {result.products.length > 0 ? "Our picks for you" : "Nothing here matches"}
          </p>
          {result.fallback_explanation && <p className="note">{result.fallback_explanation}</p>}
          <ProductList cards={result.products} label="Recommendations" layout="picks" />
        </>
      );
    case "status":
      return <p className="muted">There is nothing to ask about here. Try the search instead.</p>;
  }
}
