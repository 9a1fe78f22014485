import { type ErrorFrame, endsTurn } from "@aislewire/protocol";
import type { AgentName } from "../agents/agent.js";
import { TurnError } from "../agents/turn-error.js";
import type { SessionRecord } from "../store/store.js";
import { type AgentOutput, awaitOutput, checkAgentFrame, isIterable, shownError } from "./agent-output.js";
import { bindWebsite } from "./binding.js";
import type { Delivery } from "./delivery.js";
import { CANCELLED, errorFrame, errorText, LEASE_LOST, STORE_DOWN } from "./error-frames.js";
import { FrameLog } from "./frame-log.js";
import { funnelSteps } from "./funnel.js";
import { Lease } from "./lease.js";
import { type AgentFrame, route, type Stage } from "./router.js";
import type { Runtime } from "./runtime.js";
import { TurnContext } from "./turn-context.js";

const DONE: AgentFrame = { type: "done" };
const NO_HANDOFF = { handoff: false };

/**
 * One run of a request, under its session's lease. It ends exactly once: committed, with the agent's
 * closing frame or an error, or given up, leaving the session as it was.
 */
export class Attempt implements Stage {
  readonly log: FrameLog;
  private readonly lease: Lease;
  private readonly startedAt = performance.now();
  /** The frames that funnel events are made from, when anyone listens to those. */
  private readonly milestones: AgentFrame[] | null;
  private context: TurnContext | null = null;
  private website: string | null = null;
  private agent: AgentName | null = null;
  private firstTokenMs: number | null = null;
  private ending = false;

  constructor(
    private readonly runtime: Runtime,
    readonly id: string,
    private readonly origin: Delivery,
    private readonly session: SessionRecord,
    private readonly onEnd: (attempt: Attempt) => void,
  ) {
    this.log = new FrameLog(runtime, id);
    this.lease = new Lease(runtime, origin.caller.sessionId, id, this.startedAt);
    this.milestones = runtime.observer.funnel ? [] : null;
  }

  async run(): Promise<void> {
    const { runtime, origin, session } = this;
    const { request, caller } = origin;
    if (request.type === "cancel" || origin.cancelled) return this.fail(CANCELLED);
    try {
      const { key, website } = bindWebsite(runtime, request.website_code, session.website);
      this.website = key;
      caller.admitted(key);
      const context = new TurnContext(runtime, caller, website, origin.requestId, session.state);
      this.context = context;
      const last = await route(request, caller.endpoint, {
        agents: runtime.options.agents,
        context,
        stage: this,
      });
      if (this.ending) return;
      if (last.type === "error") return this.fail(last);
      const state = context.changedState();
      const { maxStateLength } = runtime.limits;
      if (state !== null && state.length > maxStateLength) {
        throw new TurnError(
          "INTERNAL",
          `The session's state is longer than the limit of ${maxStateLength} characters`,
        );
      }
      this.milestones?.push(last);
      void this.commit(this.log.serialise(last), state, "ok");
    } catch (error) {
      if (this.ending) return;
      const shown = shownError(error);
      if (!shown || shown.error_code === "INTERNAL") {
        runtime.observer.failed?.(error, {
          source: "agent",
          sessionId: caller.sessionId,
          requestId: origin.requestId,
        });
      }
      // An exception's own message may hold a secret.
      this.fail(shown ?? errorFrame("INTERNAL", `The ${this.agent ?? "routing"} agent failed`));
    }
  }

  async play(agent: AgentName, run: () => AgentOutput): Promise<AgentFrame> {
    if (this.ending) return DONE;
    this.agent = agent;
    const output = run();
    const frames = isIterable(output) ? output : await awaitOutput(output);
    if (Symbol.asyncIterator in frames) {
      for await (const frame of frames) if (this.closes(frame)) return frame;
    } else {
      for (const frame of frames) if (this.closes(frame)) return frame;
    }
    return DONE;
  }

  emit(frame: AgentFrame): void {
    if (this.ending) return;
    if (frame.type === "token") this.firstTokenMs ??= performance.now() - this.startedAt;
    else this.milestones?.push(frame);
    this.log.append(this.log.serialise(frame));
  }

  /** Ends the turn with an error at once, without waiting for the agent. */
  fail(error: ErrorFrame): void {
    if (this.ending) return;
    if (error.retryable) {
      this.giveUp(error);
      return;
    }
    void this.commit(errorText(error, this.origin.requestId), null, error.error_code ?? "ERROR");
    this.context?.abort();
  }

  /** Leaves the request to be run again. Null lets those who wait for it look at the store. */
  giveUp(error: ErrorFrame | null): void {
    if (this.ending) return;
    this.ending = true;
    this.context?.abort();
    void this.lease
      .release()
      .then(() => this.end(error?.error_code ?? "aborted", (follower) => retry(follower, error)));
  }

  /** Called by the engine's sweep. */
  tick(now: number): void {
    if (this.ending) return;
    const { turnTimeoutMs } = this.runtime.timings;
    if (now - this.startedAt >= turnTimeoutMs) {
      this.fail(errorFrame("TIMEOUT", `The ${this.agent} agent did not finish within ${turnTimeoutMs} ms`));
    } else this.lease.keep(now, () => this.giveUp(null));
  }

  /** Sends a frame on, unless it ends the agent's part. */
  private closes(frame: AgentFrame): boolean {
    if (this.ending) return true;
    checkAgentFrame(frame);
    if (endsTurn(frame, NO_HANDOFF)) return true;
    this.emit(frame);
    return false;
  }

  private async commit(last: string, state: string | null, outcome: string): Promise<void> {
    this.ending = true;
    const { request, requestId } = this.origin;
    const { frames } = this.log;
    frames.push(last);
    const turn = requestId === null ? null : { requestId, attemptId: this.id, frames: frames.join("\n") };
    frames.pop();
    const sequence = requestId === null ? -1 : (request.sequence ?? -1);
    const result = await this.lease.commit({ website: this.website, sequence, state, turn });
    if (result === "committed") this.end(outcome, (follower) => follower.complete(last));
    else this.end("aborted", (follower) => retry(follower, result === "lost" ? null : STORE_DOWN));
  }

  private end(outcome: string, settle: (follower: Delivery) => void): void {
    for (const follower of this.log.followers) settle(follower);
    this.log.end();
    this.onEnd(this);
    this.report(outcome);
  }

  private report(outcome: string): void {
    const { observer } = this.runtime;
    const { caller, request, requestId } = this.origin;
    const { sessionId } = caller;
    const website = this.context?.website.code ?? null;
    try {
      observer.turnEnded?.({
        connectionId: caller.id,
        sessionId,
        requestId,
        website,
        type: request.type,
        agent: this.agent,
        outcome,
        durationMs: performance.now() - this.startedAt,
        firstTokenMs: this.firstTokenMs,
        query: request.type === "query" ? request.content : null,
      });
      if (outcome !== "ok" || !this.milestones || website === null) return;
      for (const step of funnelSteps(request, this.milestones)) {
        observer.funnel?.({ ...step, website, sessionId, userId: this.context?.user?.id ?? null });
      }
    } catch (error) {
      observer.failed?.(error, { source: "hook", sessionId, requestId });
    }
  }
}

/** A request without an id cannot be run again, since its client would get the first frames twice. */
function retry(follower: Delivery, error: ErrorFrame | null): void {
  if (error || follower.requestId === null) follower.fail(error ?? LEASE_LOST);
  else follower.wake();
}
