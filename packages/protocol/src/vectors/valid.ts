import * as sample from "./samples.js";
import type { Sender, ValidVector } from "./vector.js";

const { website_code } = sample;
const answers = { 31: { answer_id: 311, answer_text: "Espresso" } };
const seen = { attempt_id: "k3Zq", count: 4 };

type Row = [name: string, definition: string, frame: Record<string, unknown>];

// biome-ignore format: one vector a line
const client: Row[] = [
  ["ping", "PingFrame", { type: "ping" }],
  ["pong", "PongFrame", { type: "pong" }],
  ["shortest query", "QueryRequest", { type: "query", content: "?" }],
  ["query with every field", "QueryRequest", { type: "query", content: "quiet grinder", website_code, current_page: "/", conversation_id: "c-9", metadata: { tier: "gold", cart: [701] } }],
  ["query with nulls", "QueryRequest", { type: "query", content: "kettle", conversation_id: null, metadata: null, current_page: null }],
  ["query of 2,000 astral characters", "QueryRequest", { type: "query", content: "🫖".repeat(2000) }],
  ["query with an unknown field", "QueryRequest", { type: "query", content: "scales", experiment: { arm: 2 } }],
  ["resent query", "QueryRequest", { type: "query", content: "scales", request_id: "r-1", sequence: 1800000000000, seen }],
  ["start on a page", "StartRequest", { type: "start", website_code, current_page: "/grinders" }],
  ["start with a first answer", "StartRequest", { type: "start", current_page: "/grinders", first_answer: { question_id: 31, answer_id: 311, answer_text: "Espresso" } }],
  ["start by SKU", "StartRequest", { type: "start", sku: "GR-HAND-38" }],
  ["start by numeric category id", "StartRequest", { type: "start", category_id: 12 }],
  ["start by textual category id", "StartRequest", { type: "start", category_id: "12" }],
  ["answer by ids alone", "AnswerRequest", { type: "answer", question_id: 31, answer_id: 312 }],
  ["answer with the largest id", "AnswerRequest", { type: "answer", question_id: Number.MAX_SAFE_INTEGER, answer_id: 0, answer_text: "" }],
  ["resume", "ResumeRequest", { type: "resume", website_code, category_url: "/grinders", answered_intents: answers }],
  ["resume with no answers", "ResumeRequest", { type: "resume", current_page: "/grinders", answered_intents: {} }],
  ["bare get_recommendations", "GetRecommendationsRequest", { type: "get_recommendations" }],
  ["get_recommendations with answers", "GetRecommendationsRequest", { type: "get_recommendations", current_page: "/grinders", discovery_answers: answers }],
  ["evaluate_fit", "EvaluateFitRequest", { type: "evaluate_fit", website_code, sku: "GR-HAND-38", discovery_answers: answers }],
  ["resolve_platform", "ResolvePlatformRequest", { type: "resolve_platform", make: "Vapore", model: "Nove" }],
  ["resolve_platform with a handoff", "ResolvePlatformRequest", { type: "resolve_platform", make: "Vapore", model: "Nove", handoff_target: "product_discovery", sku: "TP-58" }],
  ["select_interfaces", "SelectInterfacesRequest", { type: "select_interfaces", selected_interface_ids: [71, 72], archetype_id: 7, make: "Vapore", model: "Nove" }],
  ["clear_platform", "ClearPlatformRequest", { type: "clear_platform" }],
  ["auth", "AuthRequest", { type: "auth", token: "opaque-token" }],
  ["cancel", "CancelRequest", { type: "cancel", request_id: "r-1", sequence: 5, seen }],
];

// biome-ignore format: one vector a line
const server: Row[] = [
  ["ping", "PingFrame", { type: "ping" }],
  ["pong", "PongFrame", { type: "pong" }],
  ["session id", "SessionIdFrame", { type: "session_id", session_id: "s-41" }],
  ["conversation id", "ConversationIdFrame", { type: "conversation_id", conversation_id: "c-9" }],
  ["status", "StatusFrame", { type: "status", status: "searching" }],
  ["status of a newer server", "StatusFrame", { type: "status", status: "checking_stock", message: null, percent: 40 }],
  ["token", "TokenFrame", { type: "token", content: "Café ☕ \"ok\"\n" }],
  ["empty token", "TokenFrame", { type: "token", content: "" }],
  ["answer", "AnswerFrame", { type: "answer", content: "Try the Flatburr 64." }],
  ["products", "ProductsFrame", { type: "products", content: [sample.grinder, sample.handMill] }],
  ["product with the added fields", "ProductsFrame", { type: "products", content: [{ ...sample.grinder, image_url: "/i/701.webp", currency: "EUR", regular_price: 379, in_stock: true, has_variants: true, external_id: "88001" }] }],
  ["attributes that are not text", "ProductsFrame", { type: "products", content: [{ ...sample.handMill, critical_attributes: [{ name: "Steps", value: 36 }, { name: "Electric", value: false }] }] }],
  ["recommendations of a search", "RelatedProductsFrame", { type: "recommendations", content: [sample.handMill] }],
  ["follow-up question", "DiscoveryQuestionFrame", { type: "discovery_question", content: { ...sample.brewQuestion, category_url: "/grinders" } }],
  ["metadata", "MetadataFrame", { type: "metadata", content: { found: 2, terms: ["grinder"] } }],
  ["done", "DoneFrame", { type: "done" }],
  ["question", "QuestionFrame", { type: "question", question: sample.brewQuestion, question_number: 1, is_last: false, max_questions: 2 }],
  ["question with a sort order", "QuestionFrame", { type: "question", question: sample.cupsQuestion, question_number: 2, is_last: true }],
  ["resumed", "ResumedFrame", { type: "resumed", answered_count: 1, session_id: "s-41", answered_intents: answers }],
  ["resumed with dropped answers", "ResumedFrame", { type: "resumed", answered_count: 0, invalidated_questions: ["31"], reason: "That answer is gone." }],
  ["recommendations of a discovery", "RecommendationsFrame", sample.recommendations],
  ["no recommendations", "RecommendationsFrame", { type: "recommendations", products: [] }],
  ["fit evaluation", "FitEvaluationFrame", sample.fitEvaluation],
  ["smallest fit evaluation", "FitEvaluationFrame", { type: "fit_evaluation", current_product: sample.handMill, fit_evaluation: { is_good_fit: false, compatible: false }, alternative: null }],
  ["platform resolved", "PlatformResolvedFrame", { type: "platform_resolved", platform_id: 900, archetype_id: 7 }],
  ["platform not found", "PlatformResolvedFrame", { type: "platform_resolved", platform_id: null, archetype_id: null }],
  ["interface clarification", "InterfaceClarificationFrame", sample.clarification],
  ["error without a code", "ErrorFrame", { type: "error", content: "The index is being rebuilt" }],
  ["error with an unknown code", "ErrorFrame", { type: "error", content: "Closed on Sundays", error_code: "SHOP_CLOSED" }],
  ["retryable error", "ErrorFrame", { type: "error", content: "Too many requests", error_code: "RATE_LIMITED", request_id: "r-1", retryable: true, retry_after_ms: 250 }],
  ["hello", "HelloFrame", sample.hello],
  ["attempt", "AttemptFrame", { type: "attempt", request_id: "r-1", attempt_id: "k3Zq", from: 0 }],
  ["authenticated", "AuthenticatedFrame", { type: "authenticated", user_id: "u-5", expires_at: 1800000900000 }],
  ["notice", "NoticeFrame", { type: "notice", topic: "restock", data: { sku: "GR-HAND-38" } }],
];

function vectors(sender: Sender, rows: Row[]): ValidVector[] {
  return rows.map(([name, definition, frame]) => ({ name, sender, definition, frame }));
}

export const valid: ValidVector[] = [...vectors("client", client), ...vectors("server", server)];
