import type { AislewireError } from "../error.js";

/** A value that changes. The functions are bound, so they can go straight to `useSyncExternalStore`. */
export interface Store<Snapshot> {
  /** An immutable value, which keeps its identity until something changes. */
  getSnapshot(): Snapshot;
  /** The value before browser storage is read: what a server renders, and what hydration must match. */
  getServerSnapshot(): Snapshot;
  /** Calls the listener after each change, a token included. Returns the function that unsubscribes. */
  subscribe(listener: () => void): () => void;
}

/** Made by the client: the turn began again, so drop what it has yielded so far. */
export interface RestartedFrame {
  type: "restarted";
}

/** The states in which a flow has stopped. */
export type Settled<Result> =
  | { readonly status: "done"; readonly result: Result }
  | { readonly status: "cancelled" }
  | { readonly status: "error"; readonly error: AislewireError };

/**
 * A task with the assistant: an async iterable of its frames, and a store of its state. A failure is
 * thrown by the iterator, so `error` frames are never yielded. Leaving a loop early cancels the flow.
 */
export interface Flow<Frame, Snapshot, Result>
  extends Store<Snapshot>,
    AsyncIterable<Exclude<Frame, { type: "error" }> | RestartedFrame> {
  /** Rejects with an `AislewireError`. It needs no iteration, and may be left unread. */
  readonly result: Promise<Result>;
  /** Stops at once: iteration ends, and `result` rejects with `CANCELLED`. */
  cancel(): void;
  /** Goes on after an error or a cancel, with a new `result`. Ignored in any other state. */
  retry(): void;
}

export interface FlowOptions {
  /** Cancels the flow when it aborts. */
  signal?: AbortSignal | undefined;
  /** The page that the shopper is on. Default: the client's `currentPage`, read when the flow is created. */
  currentPage?: string | undefined;
}
