import type { CancelRequest, TurnRequest } from "@aislewire/protocol";
import type { FunnelStep } from "./options.js";
import type { AgentFrame } from "./router.js";

function stepOf(frame: AgentFrame): FunnelStep | null {
  switch (frame.type) {
    case "products":
      return { type: "searched", skus: frame.content.map(({ sku }) => sku) };
    case "question":
      return { type: "question_shown", questionId: frame.question.id };
    case "discovery_question":
      return { type: "question_shown", questionId: frame.content.id };
    case "recommendations":
      return "products" in frame ? { type: "recommended", skus: frame.products.map(({ sku }) => sku) } : null;
    case "fit_evaluation":
      return {
        type: "fit_evaluated",
        sku: frame.current_product.sku,
        isGoodFit: frame.fit_evaluation.is_good_fit,
      };
    case "platform_resolved":
      return { type: "platform_resolved", platformId: frame.platform_id ?? null };
    default:
      return null;
  }
}

/** The steps that a successful turn amounts to. */
export function funnelSteps(
  request: TurnRequest | CancelRequest,
  frames: readonly AgentFrame[],
): FunnelStep[] {
  if (request.type === "clear_platform") return [];
  const answer = request.type === "answer" ? request : request.type === "start" ? request.first_answer : null;
  const steps = frames.flatMap((frame) => stepOf(frame) ?? []);
  if (answer)
    steps.unshift({ type: "question_answered", questionId: answer.question_id, answerId: answer.answer_id });
  return steps;
}
