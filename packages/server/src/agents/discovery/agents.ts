import type { AnswerRequest, DiscoveryMessage } from "@aislewire/protocol";
import { type Page, pageOfSku } from "../../catalog/pages.js";
import type { AgentContext, Agents } from "../agent.js";
import { catalogOf, quoted, TurnError } from "../turn-error.js";
import { Quiz } from "./quiz.js";

type Request = Parameters<Agents["category"] | Agents["product"]>[0];

/** The page of the session's latest discovery. A reload may have removed it. */
function activePage(context: AgentContext): Page {
  const catalog = catalogOf(context.website);
  const subject = context.state.discovery?.active?.subject;
  if (!subject)
    throw new TurnError("NO_ACTIVE_FLOW", "No discovery has started: send start, or name the page");
  if ("sku" in subject) {
    const product = catalog.productBySku(subject.sku);
    if (product) return pageOfSku(product, subject.sku);
    throw new TurnError("INVALID_PRODUCT", `Product ${quoted(subject.sku)} is no longer in the catalog`);
  }
  const category = catalog.categoryById(subject.categoryId);
  if (category) return { kind: "category", category };
  throw new TurnError("INVALID_CATEGORY", `Category ${subject.categoryId} is no longer in the catalog`);
}

function answer(
  { question_id, answer_id }: AnswerRequest,
  context: AgentContext,
): Iterable<DiscoveryMessage> {
  const active = context.state.discovery?.active;
  if (!active?.waiting) throw new TurnError("NO_ACTIVE_FLOW", "No question is waiting for an answer");
  const { tree, question, offered } = active.waiting;
  if (question_id !== question)
    throw new TurnError(
      "INVALID_ANSWER",
      `question_id ${question_id} is not the waiting question, ${question}`,
    );
  if (!offered.includes(answer_id))
    throw new TurnError("INVALID_ANSWER", `answer_id ${answer_id} was not offered for question ${question}`);
  return new Quiz(context, activePage(context)).answer(tree, [question_id, answer_id]);
}

function* discover(request: Request, context: AgentContext): Generator<DiscoveryMessage, void> {
  if (request.type === "answer") {
    yield* answer(request, context);
    return;
  }
  const page = context.page ?? activePage(context);
  if (request.type === "evaluate_fit" && page.kind !== "product")
    throw new TurnError("INVALID_PAYLOAD", "evaluate_fit needs a sku, or a product's current_page");
  const quiz = new Quiz(context, page);
  if (request.type === "start") yield* quiz.start(request.first_answer);
  else if (request.type === "resume") yield* quiz.resume(request.answered_intents ?? {});
  else
    yield* quiz.finish(request.discovery_answers, request.type === "evaluate_fit" ? "product" : "category");
}

/** Asks a category's questions, then recommends. */
export const categoryAgent: Agents["category"] = discover;

/** Asks the questions of a product's type, then evaluates its fit. */
export const productAgent: Agents["product"] = discover;
