import * as z from "zod/mini";
import { maybe, open } from "./open.js";

const text = maybe(z.string());
const texts = maybe(z.array(z.string()));
const amount = maybe(z.number());
const flag = maybe(z.boolean());

export const Tag = open({ value: z.string(), type: z.string() });
export type Tag = z.infer<typeof Tag>;

export const CriticalAttribute = open({
  code: text,
  name: z.string(),
  value: maybe(z.union([z.string(), z.number(), z.boolean()])),
});
export type CriticalAttribute = z.infer<typeof CriticalAttribute>;

export const UseCase = open({ name: z.string(), score: amount });
export type UseCase = z.infer<typeof UseCase>;

export const ReviewInsights = open({
  average_rating: amount,
  review_count: amount,
  summary: text,
  likes: texts,
});
export type ReviewInsights = z.infer<typeof ReviewInsights>;

export const VariantMatch = open({
  sku: z.string(),
  options: z.record(z.string(), z.string()),
  price: amount,
  in_stock: flag,
  external_id: text,
});
export type VariantMatch = z.infer<typeof VariantMatch>;

/** One shape serves search results, recommendations and both products of a fit evaluation. */
export const ProductCard = open({
  id: z.int(),
  sku: z.string(),
  name: z.string(),
  display_name: text,
  product_line: text,
  critical_attributes: maybe(z.array(CriticalAttribute)),
  price: amount,
  url: text,
  score: amount,
  match_reasons: texts,
  tag: maybe(Tag),
  tags: maybe(z.array(Tag)),
  benefits: texts,
  use_cases: maybe(z.array(UseCase)),
  why: text,
  why_better_for_you: texts,
  variant_match: maybe(VariantMatch),
  review_insights: maybe(ReviewInsights),
  image_url: text,
  currency: text,
  regular_price: amount,
  in_stock: flag,
  has_variants: flag,
  external_id: text,
});
export type ProductCard = z.infer<typeof ProductCard>;
