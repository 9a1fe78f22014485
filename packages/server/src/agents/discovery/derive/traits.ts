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
  /** Its values are labels, not alternatives: one that every product in play has is not offered. */
  loose?: boolean;
}

export const TRAITS: Readonly<Record<Topic, Traits>> = {
  kind: { order: 0, appeal: 3, weight: 4, ask: "askKind", loose: true },
  audience: { order: 1, appeal: 2, weight: 3, ask: "askAudience" },
  use: { order: 2, appeal: 1.4, weight: 2, ask: "askUse" },
  style: { order: 3, appeal: 1.1, weight: 2, ask: "askAttribute" },
  climate: { order: 4, appeal: 1.1, weight: 2, ask: "askClimate" },
  feature: { order: 5, appeal: 1, weight: 1, ask: "askFeature" },
  size: { order: 6, appeal: 1, weight: 3, ask: "askSize" },
  price: { order: 7, appeal: 0.6, weight: 2, ask: "askPrice" },
  color: { order: 8, appeal: 0.9, weight: 1, ask: "askAttribute" },
  material: { order: 9, appeal: 0.8, weight: 1, ask: "askAttribute" },
  other: { order: 10, appeal: 0.9, weight: 1, ask: "askAttribute" },
  brand: { order: 11, appeal: 0.7, weight: 1, ask: "askBrand" },
  flag: { order: 12, appeal: 0.7, weight: 1, ask: "askFlag" },
  tag: { order: 13, appeal: 0.5, weight: 1, ask: "askTag", loose: true },
};
