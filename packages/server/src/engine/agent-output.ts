import { type ErrorFrame, isBusyError } from "@aislewire/protocol";
import type { TurnError } from "../agents/turn-error.js";
import { errorFrame } from "./error-frames.js";
import type { AgentFrame } from "./router.js";

export type AgentOutput = AsyncIterable<AgentFrame> | Iterable<AgentFrame>;

const AGENT_FRAME_TYPES: ReadonlySet<unknown> = new Set<AgentFrame["type"]>([
  "session_id",
  "conversation_id",
  "status",
  "token",
  "answer",
  "products",
  "recommendations",
  "discovery_question",
  "metadata",
  "question",
  "resumed",
  "fit_evaluation",
  "platform_resolved",
  "interface_clarification",
  "done",
  "error",
]);

export function isIterable(output: unknown): boolean {
  return (
    typeof output === "object" &&
    output !== null &&
    (Symbol.asyncIterator in output || Symbol.iterator in output)
  );
}

/** An `async` function returns a promise, whose rejection would end the process if nothing waited for it. */
export async function awaitOutput(promised: AgentOutput): Promise<AgentOutput> {
  const output = await promised;
  if (isIterable(output)) return output;
  throw new TypeError("An agent must be a generator (function*), or return an iterable of frames.");
}

/** Clients count a turn's frames, so a `ping` or a `notice` from an agent would put them out of step. */
export function checkAgentFrame(frame: AgentFrame): void {
  if (frame?.type === "token" || frame?.type === "answer") {
    if (typeof frame.content === "string") return;
    throw new TypeError(`An agent yielded a frame of type "${frame.type}" whose content is not a string.`);
  }
  if (!AGENT_FRAME_TYPES.has(frame?.type)) {
    throw new TypeError(
      `An agent yielded a frame of type ${JSON.stringify(frame?.type)}, which no flow has.`,
    );
  }
  if (isBusyError(frame))
    throw new TypeError("An agent yielded the busy error, which only the engine may send.");
}

/** By name, since a config module may have imported another copy of the class than the command's. */
function isTurnError(error: unknown): error is TurnError {
  return (
    error instanceof Error && error.name === "TurnError" && "code" in error && typeof error.code === "string"
  );
}

/** The frame for an exception that is meant for the shopper. The busy error ends no turn, so it is not one. */
export function shownError(error: unknown): ErrorFrame | null {
  const frame = isTurnError(error) ? errorFrame(error.code, error.message) : null;
  return frame && !isBusyError(frame) ? frame : null;
}
