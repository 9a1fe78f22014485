import type { ConnectionMessage, FlowMessages } from "@aislewire/protocol";
import { amount, flag, integer, list, maybe, type Shape, text } from "./shape.js";

const texts = maybe(list("string"));
const tag: Shape = { value: "string", type: "string" };

const card: Shape = {
  id: "integer",
  sku: "string",
  name: "string",
  display_name: text,
  product_line: text,
  critical_attributes: maybe(
    list({ code: text, name: "string", value: maybe(["union", ["string", "number", "boolean"]]) }),
  ),
  price: amount,
  url: text,
  score: amount,
  match_reasons: texts,
  tag: maybe(tag),
  tags: maybe(list(tag)),
  benefits: texts,
  use_cases: maybe(list({ name: "string", score: amount })),
  why: text,
  why_better_for_you: texts,
  variant_match: maybe({
    sku: "string",
    options: ["record", "string"],
    price: amount,
    in_stock: flag,
    external_id: text,
  }),
  review_insights: maybe({ average_rating: amount, review_count: amount, summary: text, likes: texts }),
  image_url: text,
  currency: text,
  regular_price: amount,
  in_stock: flag,
  has_variants: flag,
  external_id: text,
};
export const cards = list(card);

export const question = {
  id: "integer",
  question: "string",
  summary: text,
  sort_order: amount,
  answers: list({ id: "integer", answer: "string", explanation: text, examples: text }),
} satisfies Shape;
export const followUp: Shape = { ...question, category_url: "string" };

const everyFlow = {
  status: { status: "string", message: text },
  done: {},
  error: {
    content: "string",
    error_code: text,
    request_id: text,
    retryable: flag,
    retry_after_ms: integer,
    last_sequence: integer,
  },
} satisfies Shape;

const discovery = {
  ...everyFlow,
  question: { question, question_number: integer, is_last: flag, max_questions: integer },
  resumed: {
    answered_count: "integer",
    message: text,
    session_id: text,
    invalidated_questions: texts,
    reason: text,
    answered_intents: maybe(["record", { answer_id: "integer", answer_text: text }]),
  },
  recommendations: {
    products: cards,
    fallback_used: flag,
    fallback_reason: text,
    fallback_scope: text,
    fallback_explanation: text,
  },
  fit_evaluation: {
    current_product: card,
    fit_evaluation: { is_good_fit: "boolean", fit_score: amount, fit_threshold: amount, compatible: flag },
    fit_explanation: maybe({ why_good_fit: text, why_not_good_fit: text }),
    alternative: maybe(card),
    fallback_reason: text,
  },
} satisfies Shape;

export interface FrameGroups extends FlowMessages {
  connection: ConnectionMessage;
}

/** The shape of each frame, by flow and type. */
export const frameShapes: { [Group in keyof FrameGroups]: Record<FrameGroups[Group]["type"], Shape> } = {
  connection: {
    ping: {},
    pong: {},
    hello: {
      protocol_version: "integer",
      features: list("string"),
      limits: maybe(["record", "number"]),
      auth: text,
    },
    attempt: { request_id: "string", attempt_id: "string", from: "integer" },
    authenticated: { user_id: text, expires_at: amount },
    notice: { topic: "string", data: "unknown" },
  },
  search: {
    ...everyFlow,
    session_id: { session_id: "string" },
    conversation_id: { conversation_id: "string" },
    token: { content: "string" },
    answer: { content: "string" },
    products: { content: cards },
    recommendations: { content: cards },
    discovery_question: { content: followUp },
    metadata: { content: ["record", "unknown"] },
  },
  discovery,
  platform: {
    ...discovery,
    platform_resolved: { platform_id: integer, archetype_id: integer, make: text, model: text },
    interface_clarification: {
      archetype_id: "integer",
      question: "string",
      options: list({ id: "integer", label: "string", description: text }),
      make: text,
      model: text,
    },
  },
};
