import type { CancelRequest, ErrorFrame, Seen, TurnRequest } from "@aislewire/protocol";
import type { User } from "../agents/agent.js";
import { errorText } from "./error-frames.js";
import type { Endpoint } from "./options.js";

/** The socket on which a request arrived. */
export interface Caller {
  readonly id: number;
  readonly sessionId: string;
  readonly endpoint: Endpoint;
  readonly address: string;
  readonly user: User | null;
  send(text: string): void;
  /** The store has confirmed that the session is this caller's. */
  admitted(website: string | null): void;
  forbidden(): void;
  /** Takes a turn's last frame. The socket is ready for the next request before it sends it. */
  finish(delivery: Delivery, last: string): void;
}

/**
 * One request on one socket, and how far its answer has come. Frames may be offered by a local
 * attempt, by another node and by the store, overlapping or with gaps: each is sent once, in order.
 */
export class Delivery {
  over = false;
  /** It ended with an error after which the client will send the request, or its `cancel`, again. */
  retryable = false;
  cancelled: boolean;
  /** The attempt that this delivery waits for or runs. */
  following: string | null = null;
  private attemptId: string | null = null;
  private next = 0;
  private seen: Seen | null;
  private waker: (() => void) | null = null;

  /** A `silent` delivery cancels a request while the socket is busy with another, and sends nothing. */
  constructor(
    readonly caller: Caller,
    readonly request: TurnRequest | CancelRequest,
    readonly requestId: string | null,
    private readonly silent = false,
  ) {
    this.cancelled = request.type === "cancel";
    this.seen = requestId === null ? null : (request.seen ?? null);
  }

  /** The index of the first frame of an attempt that the client lacks. */
  position(attemptId: string): number {
    if (attemptId === this.attemptId) return this.next;
    return this.seen?.attempt_id === attemptId ? this.seen.count : 0;
  }

  /** Offers the frames of an attempt from index `start` on, without its last. */
  offer(attemptId: string, start: number, frames: readonly string[]): void {
    if (this.over || this.silent) return;
    const from = Math.min(this.position(attemptId), start + frames.length);
    if (start > from) return;
    if (attemptId !== this.attemptId) this.announce(attemptId, from);
    for (let frame = frames[this.next - start]; frame !== undefined; frame = frames[this.next - start]) {
      this.push(frame);
    }
  }

  /** Sends the frame that follows those offered so far. */
  push(frame: string): void {
    if (this.over || this.silent) return;
    this.next++;
    this.caller.send(frame);
  }

  /** Ends with the last frame of a committed turn. */
  complete(last: string): void {
    if (this.over) return;
    this.abandon();
    if (!this.silent) this.caller.finish(this, last);
  }

  /** Ends with an error that belongs to no attempt and is not stored. */
  fail(error: ErrorFrame): void {
    this.retryable = error.retryable === true;
    this.complete(errorText(error, this.requestId));
  }

  abandon(): void {
    this.over = true;
    this.wake();
  }

  /** Waits for `wake`, or for the time to pass. */
  pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.wake(), ms);
      this.waker = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  wake(): void {
    this.waker?.();
    this.waker = null;
  }

  private announce(attemptId: string, from: number): void {
    this.attemptId = attemptId;
    this.next = from;
    this.seen = null;
    if (this.requestId === null) return;
    this.caller.send(
      `{"type":"attempt","request_id":${JSON.stringify(this.requestId)},"attempt_id":"${attemptId}","from":${from}}`,
    );
  }
}
