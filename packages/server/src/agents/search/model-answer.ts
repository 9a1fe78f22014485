import type { TokenFrame } from "@aislewire/protocol";
import type { ModelMessage } from "../../model/language-model.js";
import { type ModelCaller, ModelTimeoutError } from "../../model/model-caller.js";
import type { AgentContext } from "../agent.js";
import { TurnError } from "../turn-error.js";

/** Why a configured model did not write the answer. */
export type FallbackReason = "model_rate_limit" | "model_concurrency_limit" | "model_timeout" | "model_error";

export type ModelAnswer = { text: string; finishReason: string } | { fallback: FallbackReason };

/** Relays a model's tokens. Until the first one, any failure still leaves room for the composed answer. */
export async function* modelAnswer(
  caller: ModelCaller,
  messages: readonly ModelMessage[],
  context: AgentContext,
  report: (error: unknown) => void,
): AsyncGenerator<TokenFrame, ModelAnswer> {
  // Asked before too, so that a call that cannot be made does not use up the shopper's allowance.
  if (caller.full) return { fallback: "model_concurrency_limit" };
  if (!(await context.allowModelCall())) return { fallback: "model_rate_limit" };
  if (caller.full) return { fallback: "model_concurrency_limit" };
  let text = "";
  let finishReason = "stop";
  try {
    for await (const piece of caller.call(messages, context.signal)) {
      if (typeof piece !== "string") finishReason = piece.finishReason;
      else {
        text += piece;
        yield { type: "token", content: piece };
      }
    }
    if (!text) throw new Error(`The model's answer was empty (finish reason: ${finishReason})`);
    return { text, finishReason };
  } catch (error) {
    context.signal.throwIfAborted();
    report(error);
    const timedOut = error instanceof ModelTimeoutError;
    if (!text) return { fallback: timedOut ? "model_timeout" : "model_error" };
    const what = timedOut ? "stalled" : "failed";
    throw new TurnError("MODEL_ERROR", `The language model ${what} in the middle of its answer`, {
      cause: error,
    });
  }
}
