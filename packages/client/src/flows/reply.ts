import type { PlatformMessage, QuestionFrame, ResumedFrame, TurnRequest } from "@aislewire/protocol";
import type { RunTurn } from "../turns/queue.js";
import type { DiscoveryResult } from "../types/discovery.js";
import type { Context } from "./context.js";

export type ReplyFrame = Exclude<PlatformMessage, { type: "error" }>;

/** What one turn of a quiz, a fit evaluation or a platform resolution brought. */
export interface Reply {
  frames: ReplyFrame[];
  /** How many of them have been shown. */
  shown: number;
  question?: QuestionFrame | undefined;
  resumed?: ResumedFrame | undefined;
  result?: DiscoveryResult | undefined;
}

export interface Output {
  emit(frame: ReplyFrame, notify?: boolean): void;
  restart(): void;
}

export type Ask = (request: TurnRequest, handoff?: boolean) => Promise<Reply>;

/**
 * Frames are held back until the flow's state agrees with them, and those of turns that only bring the
 * server up to date are never shown. Only a `status` is passed on at once, with what came before it.
 */
export function asker(turn: RunTurn, flow: "discovery" | "platform", output: Output): Ask {
  return async (request, handoff = false) => {
    let reply: Reply = { frames: [], shown: 0 };
    const add = (frame: ReplyFrame): void => {
      reply.frames.push(frame);
      if (frame.type === "question") reply.question = frame;
      else if (frame.type === "resumed") reply.resumed = frame;
      else if (frame.type === "recommendations" || frame.type === "fit_evaluation") reply.result = frame;
      else if (frame.type === "status" && frame.status === "no_product_type")
        reply.result = { ...frame, status: frame.status };
    };
    add(
      await turn({
        flow,
        request,
        handoff,
        frame(frame) {
          add(frame);
          if (frame.type === "status" && !reply.result) show(reply, output, true);
        },
        restarted() {
          reply = { frames: [], shown: 0 };
          output.restart();
        },
      }),
    );
    return reply;
  };
}

export function show(reply: Reply, output: Output, notify = false): void {
  const frames = reply.frames.slice(reply.shown);
  reply.shown = reply.frames.length;
  for (const frame of frames) output.emit(frame, notify && frame === frames.at(-1));
}

export function reportResult(context: Context, result: DiscoveryResult): void {
  if (result.type === "recommendations") {
    context.report({ type: "recommended", skus: result.products.map((product) => product.sku) });
  } else if (result.type === "fit_evaluation") {
    const isGoodFit = result.fit_evaluation.is_good_fit;
    context.report({ type: "fit_evaluated", sku: result.current_product.sku, isGoodFit });
  }
}
