import type { Acquisition, SessionRecord, StoredTurn } from "../store/store.js";
import { Attempt } from "./attempt.js";
import type { Delivery } from "./delivery.js";
import { CANCELLED, errorFrame, RESTARTING, STORE_DOWN } from "./error-frames.js";
import { Lease } from "./lease.js";
import type { NodeMessage } from "./node-message.js";
import { nodeOf, type Runtime } from "./runtime.js";

/** How often a request looks at the store while another node, or another request, has the lease. */
const POLL_MS = 100;

/** Finds each request finished, running, abandoned or new, and gets its frames to its socket. */
export class Turns {
  /** The attempts that run on this node, by id. */
  readonly running = new Map<string, Attempt>();
  /** The deliveries that are looking at the store, or waiting to look again. */
  readonly waiting = new Set<Delivery>();
  /** By session: the cancel that came while its socket was busy with another request. */
  private readonly asides = new Map<string, Delivery>();
  private readonly forget = (attempt: Attempt): void => {
    this.running.delete(attempt.id);
    for (const follower of attempt.log.followers) if (!follower.over) void this.serve(follower);
    this.onEnd();
  };

  constructor(
    private readonly runtime: Runtime,
    private readonly onEnd: () => void,
  ) {}

  /** Returns once the delivery is over, or follows an attempt on this node. */
  async serve(delivery: Delivery): Promise<void> {
    const { runtime } = this;
    const { caller, requestId } = delivery;
    this.waiting.add(delivery);
    while (!delivery.over) {
      if (runtime.draining) {
        delivery.fail(RESTARTING);
        break;
      }
      const attemptId = runtime.nextAttemptId();
      let found: Acquisition;
      try {
        found = await runtime.options.store.acquire({
          sessionId: caller.sessionId,
          userId: caller.user?.id ?? null,
          requestId,
          attemptId,
          leaseMs: runtime.timings.leaseMs,
        });
      } catch (error) {
        runtime.storeFailed(error, caller.sessionId);
        delivery.fail(STORE_DOWN);
        break;
      }
      if (found.kind === "forbidden") {
        caller.forbidden();
        break;
      }
      caller.admitted(found.kind === "acquired" ? found.session.website : null);
      if (found.kind === "finished") this.replay(delivery, found.turn);
      else if (found.kind === "acquired") {
        const refusing = this.start(delivery, attemptId, found.session);
        if (refusing) await refusing;
        break;
      } else if (
        requestId !== null &&
        found.requestId === requestId &&
        this.attach(delivery, found.attemptId)
      )
        break;
      if (!delivery.over) await delivery.pause(POLL_MS);
    }
    this.waiting.delete(delivery);
    this.onEnd();
  }

  cancel(delivery: Delivery): void {
    delivery.cancelled = true;
    this.running.get(delivery.following ?? "")?.fail(CANCELLED);
    delivery.wake();
  }

  /** Such a cancel polls the store until the lease is free, even without its socket, so a session gets only one. */
  async cancelAside(delivery: Delivery): Promise<void> {
    const { sessionId } = delivery.caller;
    this.asides.get(sessionId)?.abandon();
    this.asides.set(sessionId, delivery);
    await this.serve(delivery);
    if (this.asides.get(sessionId) === delivery) this.asides.delete(sessionId);
  }

  /** The delivery's socket has closed. A turn that can be resumed goes on without it. */
  abandon(delivery: Delivery): void {
    delivery.abandon();
    if (delivery.requestId === null) this.running.get(delivery.following ?? "")?.giveUp(null);
  }

  receive(message: Extract<NodeMessage, { attemptId: string }>): void {
    if (message.kind === "attach")
      this.running.get(message.attemptId)?.log.attach(message.node, message.from);
    else if (message.kind === "cancel") this.running.get(message.attemptId)?.fail(CANCELLED);
    else {
      for (const delivery of this.waiting) {
        if (delivery.following !== message.attemptId) continue;
        if (message.kind === "frames") delivery.offer(message.attemptId, message.start, message.frames);
        else delivery.wake();
      }
    }
  }

  private replay(delivery: Delivery, turn: StoredTurn): void {
    const frames = turn.frames.split("\n");
    const last = frames.pop() ?? "";
    this.runtime.observer.resumed?.("replayed");
    delivery.offer(turn.attemptId, 0, frames);
    delivery.complete(last);
  }

  /** Runs a new attempt, or returns the work of handing the lease back. */
  private start(delivery: Delivery, attemptId: string, session: SessionRecord): Promise<void> | null {
    const { runtime } = this;
    const sequence = delivery.requestId === null ? null : delivery.request.sequence;
    const stale = sequence != null && sequence <= session.sequence;
    if (stale || (delivery.over && delivery.requestId === null)) {
      if (stale) runtime.observer.refused?.("stale", delivery.caller.id);
      const error = errorFrame("STALE", "The session has gone on to a later request", {
        last_sequence: session.sequence,
      });
      return new Lease(runtime, delivery.caller.sessionId, attemptId, 0)
        .release()
        .then(() => delivery.fail(error));
    }
    const attempt = new Attempt(runtime, attemptId, delivery, session, this.forget);
    this.running.set(attemptId, attempt);
    delivery.following = attemptId;
    attempt.log.follow(delivery);
    void attempt.run();
    return null;
  }

  /** Joins the attempt that is running this very request. True when it runs on this node. */
  private attach(delivery: Delivery, attemptId: string): boolean {
    const { runtime } = this;
    if (delivery.following !== attemptId) runtime.observer.resumed?.("attached");
    delivery.following = attemptId;
    const local = this.running.get(attemptId);
    if (local) {
      local.log.follow(delivery);
      if (delivery.cancelled) local.fail(CANCELLED);
      return true;
    }
    const owner = nodeOf(attemptId);
    runtime.tell(owner, {
      kind: "attach",
      node: runtime.node,
      attemptId,
      from: delivery.position(attemptId),
    });
    if (delivery.cancelled) runtime.tell(owner, { kind: "cancel", attemptId });
    return false;
  }
}
