import type { FlowName, TurnRequest } from "@aislewire/protocol";
import { type Agent, type AgentContext, type Agents, builtInAgents } from "../../server/src/portable.js";
import type { Gate } from "./gate.js";
import { checkFrame, type Frame, type QueuedScript, Scripts } from "./scripts.js";
import { asSent } from "./stand-in.js";

const STOPPED: Frame = { type: "error", error_code: "UNAVAILABLE", content: "The mock shop was reset" };

const queryOf = (request: TurnRequest): string | undefined =>
  request.type === "query" ? request.content : undefined;

/** Stands between the engine and the real agents, to play scripts and to hold turns. */
export class Director {
  readonly scripts = new Scripts();
  private readonly gates = new Map<FlowName, Gate>();
  private onStop: () => void = () => {};
  private readonly stopped = new Promise<IteratorResult<Frame>>((resolve) => {
    this.onStop = () => resolve({ value: STOPPED });
  });

  agents(): Agents {
    const real = builtInAgents();
    return {
      search: this.direct("search", real.search),
      category: this.direct("discovery", real.category),
      product: this.direct("discovery", real.product),
      platform: this.direct("platform", real.platform),
    };
  }

  hold(flow: FlowName, gate: Gate): void {
    const earlier = this.gates.get(flow);
    this.gates.set(flow, gate);
    earlier?.release();
  }

  /** Lets every turn end, even one whose script would wait for ever. */
  stop(): void {
    this.onStop();
    for (const gate of this.gates.values()) gate.release();
  }

  private direct<Request extends TurnRequest, Own extends Frame>(
    flow: FlowName,
    real: Agent<Request, Own>,
  ): Agent<Request, Own> {
    const { scripts, gates } = this;
    const play = this.play.bind(this);
    return async function* (request, context) {
      const script = scripts.next(flow, queryOf(request));
      for await (const frame of script ? play(flow, script, request, context) : real(request, context)) {
        if (flow !== "search" || frame.type === "token") await gates.get(flow)?.pass(context.signal);
        // A scripted frame has been checked against this flow's schema.
        yield frame as Own;
      }
    };
  }

  private async *play(
    flow: FlowName,
    script: QueuedScript,
    request: TurnRequest,
    context: AgentContext,
  ): AsyncGenerator<Frame> {
    script.times--;
    // Without the extensions a dropped turn is asked again from the start, and should get the same script.
    const giveBack = (): void => this.scripts.giveBack(script, queryOf(request));
    if (context.requestId === null) context.signal.addEventListener("abort", giveBack);
    const frames = (async function* () {
      yield* script.frames(asSent(request));
    })();
    try {
      for (let position = 0; ; position++) {
        const next = await Promise.race([this.stopped, frames.next()]);
        if (next.done) return;
        checkFrame(flow, next.value, position);
        yield next.value;
      }
    } catch (error) {
      yield {
        type: "error",
        error_code: "INTERNAL",
        content: error instanceof Error ? error.message : String(error),
      };
    } finally {
      context.signal.removeEventListener("abort", giveBack);
      void frames.return();
    }
  }
}
