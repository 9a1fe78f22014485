import { type AislewireError, cancelled } from "../error.js";
import { Listeners } from "../listeners.js";
import type { RunTurn } from "../turns/queue.js";
import type { Flow, RestartedFrame, Settled } from "../types/flow.js";
import type { Context, WatchedFlow } from "./context.js";

export const LOADING = { status: "loading" } as const;
export type FlowState<Waiting, Result> = Waiting | typeof LOADING | Settled<Result>;

export interface FlowBehaviour<Snapshot> {
  snapshot(): Snapshot;
  serverSnapshot(): Snapshot;
  retry(): void;
  /** Called before the flow's state is read. */
  load?(): void;
  /** Someone now watches the flow or, with `waiting`, waits for its frames or result. */
  watched?(waiting: boolean): void;
  /** Drops what the flow knows of the shopper. True when its running request goes on for the new one. */
  forget?(running: boolean): boolean;
  /** The state has changed. It is not called for a frame. */
  moved?(): void;
  /** Drops the partial output. */
  restarted?(): void;
}

interface Deferred<Value> {
  promise: Promise<Value>;
  resolve(value: Value): void;
  reject(error: unknown): void;
}

function defer<Value>(): Deferred<Value> {
  let settle!: Omit<Deferred<Value>, "promise">;
  const promise = new Promise<Value>((resolve, reject) => {
    settle = { resolve, reject };
  });
  return { promise, ...settle };
}

/** What all flows share: a state, the frames that led to it, a result, and one path for every way to cancel. */
export class FlowCore<Frame extends { type: string }, Waiting extends { status: string }, Result, Snapshot>
  implements WatchedFlow
{
  state: FlowState<Waiting, Result> = LOADING;
  stage: string | null = null;
  readonly changes = new Listeners();

  readonly #context: Context;
  readonly #behaviour: FlowBehaviour<Snapshot>;
  readonly #frames: (Exclude<Frame, { type: "error" }> | RestartedFrame)[] = [];
  /** Where a new iterator begins: at the latest action, since earlier questions are answered. */
  #start = 0;
  /** Frames before this were cancelled, and reach no iterator. */
  #floor = 0;
  #settled: Settled<Result> | undefined;
  #result: Deferred<Result> | undefined;
  #arrival: Deferred<void> | undefined;
  #snapshot: Snapshot | undefined;
  #serverSnapshot: Snapshot | undefined;
  #signal: AbortSignal | undefined;
  #cancelJob: (() => void) | undefined;
  #hasOutput = false;
  #awaited = false;
  #subscribers = 0;

  constructor(context: Context, signal: AbortSignal | undefined, behaviour: FlowBehaviour<Snapshot>) {
    this.#context = context;
    this.#signal = signal;
    this.#behaviour = behaviour;
  }

  /** Queues an action's turns, in place of any that are running. */
  run(job: (turn: RunTurn) => Promise<() => void>): void {
    if (this.#signal?.aborted) {
      this.set(LOADING);
      this.#abort();
      return;
    }
    this.#cancelJob?.();
    this.restart();
    this.#start = this.#frames.length;
    this.#cancelJob = this.#context.enqueue({
      run: (turn) => {
        this.restart();
        return job(turn);
      },
      fail: (error) => this.set({ status: "error", error }),
    });
    this.set(LOADING);
  }

  set(state: FlowState<Waiting, Result>): void {
    const settled = isSettled<Result>(state) ? state : undefined;
    if (this.#settled) this.#result = undefined;
    this.state = state;
    this.#settled = settled;
    if (state !== LOADING) {
      this.stage = null;
      if (state.status !== "error" && state.status !== "cancelled") this.#hasOutput = false;
    }
    if (settled) this.#awaited = false;
    this.#settleResult();
    this.#track();
    this.#behaviour.moved?.();
    this.#changed();
  }

  emit(frame: Exclude<Frame, { type: "error" }>, notify = true): void {
    if (frame.type === "status" && "status" in frame) this.stage = String(frame.status);
    this.#frames.push(frame);
    this.#hasOutput = true;
    if (notify) this.#changed();
  }

  /** Voids the frames of an action that has not ended. */
  restart(): void {
    if (!this.#hasOutput) return;
    this.#hasOutput = false;
    this.stage = null;
    this.#behaviour.restarted?.();
    this.#frames.push({ type: "restarted" });
    if (this.state === LOADING) this.#changed();
  }

  readonly cancel = (): void => {
    this.#behaviour.load?.();
    if (!this.#settled) this.stop({ status: "cancelled" });
  };

  close(error: AislewireError): void {
    if (!this.#settled) this.stop({ status: "error", error });
  }

  forget(keepRunning: boolean): void {
    const running = keepRunning && this.state === LOADING;
    const { forget } = this.#behaviour;
    if (forget ? !forget(running) : !running && !this.#settled) this.stop({ status: "cancelled" });
  }

  /** The flow as users see it. */
  expose<Actions>(actions: Actions): Flow<Frame, Snapshot, Result> & NoInfer<Actions> {
    const behaviour = this.#behaviour;
    const result = (): Promise<Result> => this.#promise();
    return {
      ...actions,
      get result() {
        return result();
      },
      cancel: this.cancel,
      retry: () => {
        behaviour.load?.();
        if (this.#settled && this.#settled.status !== "done") behaviour.retry();
      },
      getSnapshot: () => {
        behaviour.load?.();
        this.#snapshot ??= behaviour.snapshot();
        return this.#snapshot;
      },
      getServerSnapshot: () => {
        this.#serverSnapshot ??= behaviour.serverSnapshot();
        return this.#serverSnapshot;
      },
      subscribe: (listener) => {
        behaviour.load?.();
        const remove = this.changes.add(listener);
        let count = 1;
        this.#subscribers++;
        this.#watch(false);
        return () => {
          remove();
          this.#subscribers -= count;
          count = 0;
          this.#track();
        };
      },
      [Symbol.asyncIterator]: () => this.#iterate(),
    };
  }

  readonly #abort = (): void => {
    // A signal cancels once, so that `retry` can follow.
    this.#signal?.removeEventListener("abort", this.#abort);
    this.#signal = undefined;
    this.cancel();
  };

  /** Settles the flow, whatever it was doing. */
  stop(state: Settled<Result>): void {
    this.#cancelJob?.();
    this.#floor = this.#frames.length;
    this.set(state);
  }

  #changed(): void {
    this.#snapshot = undefined;
    this.#arrival?.resolve();
    this.#arrival = undefined;
    this.changes.emit();
  }

  /** The client holds on to a flow only while it matters to someone, so a dropped one leaves nothing behind. */
  #track(): void {
    const { watched } = this.#context;
    const live = !this.#settled;
    if (this.#subscribers || (live && (this.#awaited || this.state === LOADING))) watched.add(this);
    else watched.delete(this);
    this.#signal?.[live ? "addEventListener" : "removeEventListener"]("abort", this.#abort);
  }

  #watch(waiting: boolean): void {
    const { closed } = this.#context;
    this.#behaviour.load?.();
    if (closed) this.close(closed);
    else if (this.#signal?.aborted && !this.#settled) this.#abort();
    else this.#behaviour.watched?.(waiting);
    this.#awaited ||= waiting && !this.#settled;
    this.#track();
  }

  #promise(): Promise<Result> {
    this.#watch(true);
    if (!this.#result) {
      this.#result = defer();
      this.#result.promise.catch(() => {});
      this.#settleResult();
    }
    return this.#result.promise;
  }

  #settleResult(): void {
    const settled = this.#settled;
    if (settled?.status === "done") this.#result?.resolve(settled.result);
    else if (settled) this.#result?.reject(settled.status === "error" ? settled.error : cancelled());
  }

  #iterate(): AsyncIterator<Exclude<Frame, { type: "error" }> | RestartedFrame, undefined> {
    this.#watch(true);
    let index = this.#start;
    let over = false;
    return {
      next: async () => {
        while (!over) {
          index = Math.max(index, this.#floor);
          const value = this.#frames[index];
          if (value) {
            index++;
            return { done: false, value };
          }
          if (this.#settled) {
            over = true;
            if (this.#settled.status === "error") throw this.#settled.error;
          } else {
            if (!this.#awaited) this.#watch(true);
            this.#arrival ??= defer();
            if (!this.#settled && !this.#frames[index]) await this.#arrival.promise;
          }
        }
        return { done: true, value: undefined };
      },
      return: async () => {
        if (!over) this.cancel();
        over = true;
        return { done: true, value: undefined };
      },
    };
  }
}

function isSettled<Result>(state: { status: string }): state is Settled<Result> {
  return state.status === "done" || state.status === "error" || state.status === "cancelled";
}
