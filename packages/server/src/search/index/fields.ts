import type { Catalog } from "../../catalog/catalog.js";
import type { Product } from "../../catalog/model.js";

/** What a word counts for in each field, beside 1 in the name. */
export const DESCRIPTION_WEIGHT = 0.3;
const KIND_WEIGHT = 0.8;
const BRAND_WEIGHT = 0.75;
const FACT_WEIGHT = 0.55;

const YES = /^(yes|true|oui|tak|ano|ja|s[iíì])$/i;
const NO = /^(no|false|non|nie|ne|nein)$/i;

export interface Label {
  text: string;
  weight: number;
  /** Whether it says what kind of thing the product is, or what it is like. */
  tells: "kind" | "feature" | null;
}

/** A product's short texts, which many products share: its type, categories, brand, tags and attributes. */
export function labelsOf(product: Product, catalog: Catalog): Label[] {
  const labels: Label[] = [];
  const add = (text: string | null, weight: number, tells: Label["tells"] = null): void => {
    if (text) labels.push({ text, weight, tells });
  };
  add(product.type, KIND_WEIGHT, "kind");
  if (product.displayName !== product.name) add(product.displayName, KIND_WEIGHT);
  for (const category of catalog.categoriesOf(product)) {
    const leaf = catalog.childrenOf(category.id).length === 0;
    add(category.name, leaf ? KIND_WEIGHT : FACT_WEIGHT, leaf ? "kind" : null);
  }
  add(product.vendor, BRAND_WEIGHT);
  add(product.productLine, BRAND_WEIGHT);
  for (const text of [...product.tags, ...product.benefits]) add(text, FACT_WEIGHT, "feature");
  for (const { name, score } of product.useCases) if (score >= 0.5) add(name, FACT_WEIGHT, "feature");
  for (const [code, values] of Object.entries(product.attributes)) {
    for (const value of values) {
      // "Waterproof: Yes" is found by "waterproof", and "Waterproof: No" by nothing.
      if (!NO.test(value)) add(YES.test(value) ? catalog.attributeName(code) : value, FACT_WEIGHT, "feature");
    }
  }
  return labels;
}
