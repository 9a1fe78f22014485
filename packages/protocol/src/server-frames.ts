import * as z from "zod/mini";
import { ProductCard } from "./cards.js";
import { maybe, open } from "./open.js";
import { FollowUpQuestion, Question } from "./questions.js";

const text = maybe(z.string());
const integer = maybe(z.int());
const flag = maybe(z.boolean());
const cards = z.array(ProductCard);

export const StatusFrame = open({ type: z.literal("status"), status: z.string(), message: text });
export type StatusFrame = z.infer<typeof StatusFrame>;

export const DoneFrame = open({ type: z.literal("done") });
export type DoneFrame = z.infer<typeof DoneFrame>;

export const ErrorFrame = open({
  type: z.literal("error"),
  content: z.string(),
  error_code: text,
  request_id: text,
  retryable: flag,
  retry_after_ms: integer,
  last_sequence: integer,
});
export type ErrorFrame = z.infer<typeof ErrorFrame>;

export const SessionIdFrame = open({ type: z.literal("session_id"), session_id: z.string() });
export type SessionIdFrame = z.infer<typeof SessionIdFrame>;

export const ConversationIdFrame = open({ type: z.literal("conversation_id"), conversation_id: z.string() });
export type ConversationIdFrame = z.infer<typeof ConversationIdFrame>;

export const TokenFrame = open({ type: z.literal("token"), content: z.string() });
export type TokenFrame = z.infer<typeof TokenFrame>;

export const AnswerFrame = open({ type: z.literal("answer"), content: z.string() });
export type AnswerFrame = z.infer<typeof AnswerFrame>;

export const ProductsFrame = open({ type: z.literal("products"), content: cards });
export type ProductsFrame = z.infer<typeof ProductsFrame>;

/** `recommendations` as a search sends it. A discovery sends `RecommendationsFrame`. */
export const RelatedProductsFrame = open({ type: z.literal("recommendations"), content: cards });
export type RelatedProductsFrame = z.infer<typeof RelatedProductsFrame>;

export const DiscoveryQuestionFrame = open({
  type: z.literal("discovery_question"),
  content: FollowUpQuestion,
});
export type DiscoveryQuestionFrame = z.infer<typeof DiscoveryQuestionFrame>;

export const MetadataFrame = open({
  type: z.literal("metadata"),
  content: z.record(z.string(), z.unknown()),
});
export type MetadataFrame = z.infer<typeof MetadataFrame>;

export const QuestionFrame = open({
  type: z.literal("question"),
  question: Question,
  question_number: integer,
  is_last: flag,
  max_questions: integer,
});
export type QuestionFrame = z.infer<typeof QuestionFrame>;

export const ResumedFrame = open({
  type: z.literal("resumed"),
  answered_count: z.int(),
  message: text,
  session_id: text,
  invalidated_questions: maybe(z.array(z.string())),
  reason: text,
  answered_intents: maybe(z.record(z.string(), open({ answer_id: z.int(), answer_text: text }))),
});
export type ResumedFrame = z.infer<typeof ResumedFrame>;

export const RecommendationsFrame = open({
  type: z.literal("recommendations"),
  products: cards,
  fallback_used: flag,
  fallback_reason: text,
  fallback_scope: text,
  fallback_explanation: text,
});
export type RecommendationsFrame = z.infer<typeof RecommendationsFrame>;

export const FitVerdict = open({
  is_good_fit: z.boolean(),
  fit_score: maybe(z.number()),
  fit_threshold: maybe(z.number()),
  compatible: flag,
});
export type FitVerdict = z.infer<typeof FitVerdict>;

export const FitExplanation = open({ why_good_fit: text, why_not_good_fit: text });
export type FitExplanation = z.infer<typeof FitExplanation>;

export const FitEvaluationFrame = open({
  type: z.literal("fit_evaluation"),
  current_product: ProductCard,
  fit_evaluation: FitVerdict,
  fit_explanation: maybe(FitExplanation),
  alternative: maybe(ProductCard),
  fallback_reason: text,
});
export type FitEvaluationFrame = z.infer<typeof FitEvaluationFrame>;

export const PlatformResolvedFrame = open({
  type: z.literal("platform_resolved"),
  platform_id: integer,
  archetype_id: integer,
  make: text,
  model: text,
});
export type PlatformResolvedFrame = z.infer<typeof PlatformResolvedFrame>;

export const InterfaceOption = open({ id: z.int(), label: z.string(), description: text });
export type InterfaceOption = z.infer<typeof InterfaceOption>;

export const InterfaceClarificationFrame = open({
  type: z.literal("interface_clarification"),
  archetype_id: z.int(),
  question: z.string(),
  options: z.array(InterfaceOption),
  make: text,
  model: text,
});
export type InterfaceClarificationFrame = z.infer<typeof InterfaceClarificationFrame>;
