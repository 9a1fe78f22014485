/** A test of one fact of a product. `min` is inclusive and `max` exclusive; null leaves that side open. */
export type Condition =
  | { kind: "attribute"; code: string; anyOf: readonly string[] }
  /** The number that an attribute's value starts with, such as 280 of "280g". */
  | { kind: "range"; code: string; min: number | null; max: number | null }
  | { kind: "price"; min: number | null; max: number | null }
  | { kind: "tag" | "vendor" | "type" | "sku" | "useCase"; anyOf: readonly string[] }
  /** Words that stand together in the name, in the singular or the plural. */
  | { kind: "name"; anyOf: readonly string[] }
  | { kind: "category"; anyOf: readonly number[] };

export interface AuthoredAnswer {
  id: number;
  answer: string;
  explanation: string | null;
  examples: string | null;
  /** The id of the question that follows, or null at the end of the branch. */
  next: number | null;
  /** A product meets the answer when all of these hold. Empty means no preference. */
  rule: readonly Condition[];
  /** What to tell the shopper about a product that meets the rule. Null lets the server word it. */
  reason: string | null;
}

export interface AuthoredQuestion {
  id: number;
  question: string;
  summary: string | null;
  /** Its share in a score, and its importance when answers must be relaxed. */
  weight: number;
  answers: readonly AuthoredAnswer[];
}

/** A question tree, for the products of some categories and of their subcategories. */
export interface ProductType {
  id: number;
  name: string;
  categoryIds: readonly number[];
  /** Null when the type has no questions. */
  firstQuestionId: number | null;
  questions: readonly AuthoredQuestion[];
}
