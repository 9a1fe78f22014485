import * as sample from "./samples.js";
import type { InvalidVector, Sender } from "./vector.js";

type Row = [name: string, frame: unknown, path: InvalidVector["path"], reason: string];

// biome-ignore format: one vector a line
const client: Row[] = [
  ["an array", [{ type: "ping" }], [], "The frame must be a JSON object"],
  ["null", null, [], "The frame must be a JSON object"],
  ["no type", { content: "kettle" }, ["type"], "type is required and must be a string"],
  ["a numeric type", { type: 1 }, ["type"], "type is required and must be a string"],
  ["an unknown type", { type: "checkout" }, ["type"], 'Unknown type "checkout"'],
  ["a server's frame", { type: "token", content: "x" }, ["type"], 'Unknown type "token"'],
  ["query without content", { type: "query" }, ["content"], "content is required"],
  ["empty query", { type: "query", content: "" }, ["content"], "content must not be empty"],
  ["query of 2,001 characters", { type: "query", content: "a".repeat(2001) }, ["content"], "content must be at most 2000 characters"],
  ["query of 2,001 astral characters", { type: "query", content: "🫖".repeat(2001) }, ["content"], "content must be at most 2000 characters"],
  ["null content", { type: "query", content: null }, ["content"], "content must be of type string"],
  ["metadata that is a list", { type: "query", content: "x", metadata: [1] }, ["metadata"], "metadata must be of type object"],
  ["the server's kind of answer", { type: "answer", content: "Espresso" }, ["question_id"], "question_id is required"],
  ["an id in quotes", { type: "answer", question_id: "31", answer_id: 311 }, ["question_id"], "question_id must be of type number"],
  ["a fractional id", { type: "answer", question_id: 31, answer_id: 3.5 }, ["answer_id"], "answer_id must be of type int"],
  ["an id of 2^53", { type: "answer", question_id: 2 ** 53, answer_id: 1 }, ["question_id"], "question_id must be at most 9007199254740991"],
  ["half a first answer", { type: "start", first_answer: { question_id: 31 } }, ["first_answer", "answer_id"], "first_answer.answer_id is required"],
  ["a bare id for an answer", { type: "resume", answered_intents: { 31: 311 } }, ["answered_intents", "31"], "answered_intents.31 must be of type object"],
  ["a numeric SKU", { type: "evaluate_fit", sku: 702 }, ["sku"], "sku must be of type string"],
  ["a make without a model", { type: "resolve_platform", make: "Vapore" }, ["model"], "model is required"],
  ["an unknown handoff", { type: "resolve_platform", make: "Vapore", model: "Nove", handoff_target: "search" }, ["handoff_target"], "handoff_target must be one of product_discovery, category_discovery"],
  ["an interface by name", { type: "select_interfaces", archetype_id: 7, selected_interface_ids: [71, "58 mm"] }, ["selected_interface_ids", 1], "selected_interface_ids.1 must be of type number"],
  ["a negative count", { type: "start", request_id: "r-1", seen: { attempt_id: "k3Zq", count: -1 } }, ["seen", "count"], "seen.count must be at least 0"],
  ["cancel of nothing", { type: "cancel" }, ["request_id"], "request_id is required"],
];

// biome-ignore format: one vector a line
const server: Row[] = [
  ["a number", 42, [], "The frame must be a JSON object"],
  ["an unknown type, which a reader skips", { type: "confetti" }, ["type"], 'Unknown type "confetti"'],
  ["token without content", { type: "token" }, ["content"], "content is required"],
  ["null status", { type: "status", status: null }, ["status"], "status must be of type string"],
  ["error with message for content", { type: "error", message: "Oops" }, ["content"], "content is required"],
  ["product without a SKU", { type: "products", content: [{ id: 1, name: "Jug" }] }, ["content", 0, "sku"], "content.0.sku is required"],
  ["a price in quotes", { type: "recommendations", products: [{ ...sample.handMill, price: "39.00" }] }, ["products", 0, "price"], "products.0.price must be of type number"],
  ["recommendations of neither shape", { type: "recommendations" }, ["content"], "content is required"],
  ["question without answers", { type: "question", question: { id: 31, question: "How?" } }, ["question", "answers"], "question.answers is required"],
  ["numeric invalidated questions", { type: "resumed", answered_count: 0, invalidated_questions: [31] }, ["invalidated_questions", 0], "invalidated_questions.0 must be of type string"],
  ["fit evaluation without a verdict", { ...sample.fitEvaluation, fit_evaluation: { fit_score: 0.5 } }, ["fit_evaluation", "is_good_fit"], "fit_evaluation.is_good_fit is required"],
  ["a platform id in quotes", { type: "platform_resolved", platform_id: "900" }, ["platform_id"], "platform_id must be of type number"],
  ["option without a label", { ...sample.clarification, options: [{ id: 71 }] }, ["options", 0, "label"], "options.0.label is required"],
  ["attempt without from", { type: "attempt", request_id: "r-1", attempt_id: "k3Zq" }, ["from"], "from is required"],
];

function vectors(sender: Sender, rows: Row[]): InvalidVector[] {
  return rows.map(([name, frame, path, reason]) => ({ name, sender, frame, path, reason }));
}

export const invalid: InvalidVector[] = [...vectors("client", client), ...vectors("server", server)];
