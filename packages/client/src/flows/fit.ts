import type { DiscoveryMessage, FitEvaluationFrame } from "@aislewire/protocol";
import { AislewireError } from "../error.js";
import type { FitFlow, FitOptions, FitSnapshot } from "../types/discovery.js";
import { invalidFrame } from "../wire/read-frame.js";
import { toAnswers, toTarget, toWireAnswers } from "./answers.js";
import type { Context } from "./context.js";
import { FlowCore, LOADING } from "./flow-core.js";
import { syncPlatform } from "./platform-sync.js";
import { asker, type Output, reportResult, show } from "./reply.js";

type FitFrame = Extract<DiscoveryMessage, { type: "status" | "fit_evaluation" | "done" }>;

export function createFit(context: Context, options: FitOptions): FitFlow {
  const target = toTarget(context, options);
  const answers = options.answers && toWireAnswers(toAnswers(options.answers));

  const core: FlowCore<FitFrame, never, FitEvaluationFrame, FitSnapshot> = new FlowCore(
    context,
    options.signal,
    {
      snapshot: (): FitSnapshot => ({ stage: core.stage, ...core.state }),
      serverSnapshot: (): FitSnapshot => ({ stage: null, ...LOADING }),
      retry: run,
    },
  );
  const output: Output = {
    emit(frame, notify) {
      if (frame.type === "status" || frame.type === "fit_evaluation" || frame.type === "done")
        core.emit(frame, notify);
    },
    restart: () => core.restart(),
  };

  function run(): void {
    core.run(async (turn) => {
      await syncPlatform(context, turn);
      const reply = await asker(
        turn,
        "discovery",
        output,
      )({ type: "evaluate_fit", ...target, discovery_answers: answers });
      const { result } = reply;
      if (result?.type === "status")
        throw new AislewireError("NO_PRODUCT_TYPE", result.message ?? "The product has no product type");
      if (result?.type !== "fit_evaluation")
        throw invalidFrame("The turn ended with no valid fit_evaluation frame");
      return () => {
        show(reply, output);
        core.set({ status: "done", result });
        reportResult(context, result);
      };
    });
  }

  run();
  return core.expose({});
}
