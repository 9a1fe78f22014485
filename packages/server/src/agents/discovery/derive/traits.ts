import type { Phrases } from "../../../phrases/index.js";
import type { Topic } from "./vocabulary.js";

interface Traits {
  /** Its place in a natural conversation. */
  order: number;
  /** Multiplies what the question tells: how readily shoppers can answer it. */
  appeal: number;
  /** Its share in a score. The lightest is relaxed first. */
  weight: number;
  ask: keyof Phrases;
  /** Whether a product with another value is of no use to the shopper, whatever else it has. */
  isDecisive?: true;
  /** Where values are labels and not alternatives, one that more of the products in play have says nothing. */
  mostHolders?(inPlay: number): number;
}

export const TRAITS: Readonly<Record<Topic, Traits>> = {
  kind: {
    order: 0,
    appeal: 3,
    weight: 4,
    ask: "askKind",
    isDecisive: true,
    mostHolders: (inPlay) => inPlay - 1,
  },
  audience: { order: 1, appeal: 2, weight: 3, ask: "askAudience", isDecisive: true },
  model: { order: 2, appeal: 1.5, weight: 3, ask: "askAttribute", isDecisive: true },
  use: { order: 3, appeal: 1.4, weight: 2, ask: "askUse" },
  style: { order: 4, appeal: 1.1, weight: 2, ask: "askAttribute" },
  climate: { order: 5, appeal: 1.1, weight: 2, ask: "askClimate" },
  feature: { order: 6, appeal: 1, weight: 1, ask: "askFeature" },
  size: { order: 7, appeal: 1, weight: 3, ask: "askSize", isDecisive: true },
  price: { order: 8, appeal: 0.6, weight: 2, ask: "askPrice" },
  color: { order: 9, appeal: 0.9, weight: 1, ask: "askAttribute" },
  material: { order: 10, appeal: 0.8, weight: 1, ask: "askAttribute" },
  other: { order: 11, appeal: 0.9, weight: 1, ask: "askAttribute" },
  brand: { order: 12, appeal: 0.7, weight: 1, ask: "askBrand" },
  measure: { order: 13, appeal: 0.45, weight: 1, ask: "askMeasure" },
  flag: { order: 14, appeal: 0.7, weight: 1, ask: "askFlag" },
  tag: { order: 15, appeal: 0.5, weight: 1, ask: "askTag", mostHolders: (inPlay) => inPlay / 2 },
  name: { order: 16, appeal: 1, weight: 4, ask: "askKind" },
};
