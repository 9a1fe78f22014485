import {
  type ErrorFrame,
  endsTurn,
  type FlowMessages,
  type FlowName,
  isBusyError,
  type Seen,
  type TurnRequest,
} from "@aislewire/protocol";
import type { Connection } from "../connection/connection.js";
import { Timers } from "../connection/timers.js";
import { AislewireError } from "../error.js";
import type { Session } from "../session/session.js";
import { backoffMs, type Settings } from "../settings.js";
import { invalidFrame, isValid, type RawFrame, type ReportInvalid, shapeOf } from "../wire/read-frame.js";

export type TurnFrame<Flow extends FlowName> = Exclude<FlowMessages[Flow], { type: "error" }>;

export interface TurnOptions<Flow extends FlowName> {
  flow: Flow;
  request: TurnRequest;
  /** Whether `platform_resolved` leads on to a discovery. */
  handoff?: boolean;
  /** Gets each frame but the last, once. */
  frame?(frame: TurnFrame<Flow>): void;
  /** The frames so far are void, since the server began another attempt. */
  restarted?(): void;
}

export interface TurnHost {
  settings: Settings;
  session: Session;
  connection: Connection;
  invalid: ReportInvalid;
  /** The turn before did not end with `done`, and a server that knows only the guide may yet send one. */
  strayDone: boolean;
  /** The turn is getting somewhere. */
  progressed(): void;
  /** How much longer it may go without doing so. */
  timeLeftMs(): number;
}

/** One request, sent again after each break until its last frame has come. */
export class Turn<Flow extends FlowName> {
  readonly id: string;
  /** Why the server put the request off, if that is the last that was heard of it. */
  refusal: AislewireError | undefined;

  readonly #host: TurnHost;
  readonly #options: TurnOptions<Flow>;
  readonly #end: (outcome: TurnFrame<Flow> | AislewireError) => void;
  readonly #timers = new Timers<"resend" | "drain">();
  readonly #flight: { id: string; sequence: number; body: string };
  /** "accepted" is from the request's `attempt` frame on; "deferred" waits out a retry delay. */
  #state: "unsent" | "sent" | "accepted" | "deferred" = "unsent";
  #seen: Seen | undefined;
  /** The index in the attempt of the next frame to arrive. */
  #index = 0;
  /** How many times the request or its cancel has left. */
  #sends = 0;
  #refusals = 0;
  #restarts = 0;
  #cancelled = false;

  constructor(
    host: TurnHost,
    options: TurnOptions<Flow>,
    end: (outcome: TurnFrame<Flow> | AislewireError) => void,
  ) {
    this.#host = host;
    this.#options = options;
    this.#end = end;
    const { session, settings } = host;
    const { data } = session;
    const body = JSON.stringify({ ...options.request, website_code: settings.websiteCode });
    if (data.inFlight?.body === body) {
      // An earlier page sent this very request. Under its id, the server replays it and runs nothing twice.
      this.#sends = 1;
    } else {
      if (data.inFlight) data.lastTurn = null;
      const id = session.nextId();
      data.inFlight = { id, sequence: data.sequence, body };
    }
    this.#flight = data.inFlight;
    this.id = this.#flight.id;
  }

  /** Sends the request, unless this socket has it already. */
  send(): void {
    if (this.#state !== "unsent" || !this.#host.connection.ready) return;
    this.#state = "sent";
    this.#transmit();
  }

  socketLost(): void {
    if (this.#state !== "deferred") this.#state = "unsent";
  }

  /** The turn still runs to its end, unheard, so that the next request finds the server free. */
  cancel(): void {
    const { connection, settings, session } = this.#host;
    if (this.#cancelled) return;
    this.#cancelled = true;
    // The next page may ask the same again, and must not inherit the cancel.
    if (session.data.inFlight?.id === this.id) session.data.inFlight = { ...this.#flight, body: "" };
    if (!this.#sends || (this.#state === "deferred" && this.#sends === 1 && !this.#seen))
      this.#fail("CANCELLED", "");
    else if (!connection.supports("cancel"))
      this.#timers.set("drain", settings.probeMs, () => connection.drop());
    else if (this.#state === "sent" || this.#state === "accepted") this.#transmit();
  }

  dispose(): void {
    this.#timers.clear();
  }

  receive(frame: RawFrame): void {
    const { connection, invalid } = this.#host;
    const { flow, handoff = false } = this.#options;
    const resumable = connection.supports("resume");
    if (this.#state === "unsent") return;
    if (frame.type === "attempt") {
      if (resumable && isValid("connection", frame, invalid) && frame.type === "attempt") {
        if (frame.request_id === this.id) this.#attempt(frame.attempt_id, frame.from);
      }
      return;
    }
    if (frame.type === "error") {
      if (resumable && frame.request_id && frame.request_id !== this.id) return;
      if (isBusyError(frame) || frame.retryable === true) {
        // With no id, or as "busy", it refuses some other frame, and the delivery goes on.
        const aside = this.#state === "accepted" && (isBusyError(frame) || !frame.request_id);
        if (!aside && isValid("search", frame, invalid) && frame.type === "error") this.#defer(frame);
        return;
      }
    } else if (this.#state !== "accepted") {
      // Without `attempt`, only a frame of this flow shows that the request was taken.
      const stray =
        frame.type === "done" ? this.#host.strayDone || this.#refusals : !shapeOf(flow, frame.type);
      if (resumable || stray) return;
    }

    this.#accept();
    const last = endsTurn(frame, { handoff });
    if (this.#seen && !last) {
      if (this.#index++ < this.#seen.count) return;
      this.#seen.count++;
    }
    this.refusal = undefined;
    this.#refusals = 0;
    this.#host.progressed();

    const valid = isValid(flow, frame, invalid) ? frame : undefined;
    if (valid?.type === "error") this.#error(valid);
    else if (last)
      this.#end(
        isContent(valid) ? valid : invalidFrame(`The turn ended with an invalid ${frame.type} frame`),
      );
    else if (isContent(valid) && !this.#cancelled) this.#options.frame?.(valid);
  }

  #accept(): void {
    if (this.#state === "deferred") this.#timers.clear("resend");
    this.#state = "accepted";
  }

  #transmit(): void {
    const { connection } = this.#host;
    const { id, sequence, body } = this.#flight;
    const extension = JSON.stringify({ request_id: id, sequence, seen: this.#seen }).slice(1);
    const opening = this.#cancelled && connection.supports("cancel") ? '{"type":"cancel"' : body.slice(0, -1);
    const text = connection.supports("resume") ? `${opening},${extension}` : body;
    const maxBytes = connection.hello?.limits?.max_frame_bytes ?? Number.POSITIVE_INFINITY;
    if (text.length * 3 > maxBytes && new TextEncoder().encode(text).length > maxBytes) {
      this.#fail("FRAME_TOO_LARGE", `The request is over the server's limit of ${maxBytes} bytes`);
      return;
    }
    this.#sends++;
    connection.send(text);
  }

  #attempt(attemptId: string, from: number): void {
    const before = this.#seen;
    const seen = before?.attempt_id === attemptId ? before : { attempt_id: attemptId, count: 0 };
    this.#seen = seen;
    this.#index = from;
    this.#accept();
    if (before && before !== seen) {
      if (++this.#restarts >= this.#host.settings.maxAttempts) {
        this.#fail("CONNECTION_LOST", "The server kept starting the turn again", true);
        return;
      }
      if (!this.#cancelled) this.#options.restarted?.();
    }
    // Frames are missing. Asking again from the count that is known fills the gap.
    if (from > seen.count) this.#host.connection.drop();
  }

  #defer(frame: ErrorFrame): void {
    const { settings, connection } = this.#host;
    const delayMs = Math.max(frame.retry_after_ms ?? 0, backoffMs(settings, ++this.#refusals));
    const busy = isBusyError(frame);
    this.refusal = serverError(frame, busy ? "BUSY" : undefined);
    connection.healthy();
    if (delayMs > this.#host.timeLeftMs() || (busy && this.#refusals >= settings.maxAttempts)) {
      this.#end(this.refusal);
      return;
    }
    this.#state = "deferred";
    this.#timers.set("resend", delayMs, () => {
      this.#state = "unsent";
      this.send();
    });
  }

  #error(error: ErrorFrame): void {
    const { session } = this.#host;
    if (error.error_code === "STALE" && error.last_sequence != null) {
      session.data.sequence = Math.max(session.data.sequence, error.last_sequence);
      // Sent once and refused, it cannot have run. Any other may have, and a new number would run it again.
      if (this.#sends === 1) {
        this.#flight.sequence = session.next();
        this.#state = "sent";
        this.#transmit();
        return;
      }
    }
    this.#end(serverError(error));
  }

  #fail(code: string, message: string, running = false): void {
    if (running) this.cancel();
    this.#end(new AislewireError(code, message));
    if (running) this.#host.connection.drop();
  }
}

function isContent<Frame extends { type: string }>(
  frame: Frame | undefined,
): frame is Frame & Exclude<Frame, { type: "error" }> {
  return !!frame && frame.type !== "error";
}

function serverError(frame: ErrorFrame, code = "SERVER_ERROR"): AislewireError {
  return new AislewireError(frame.error_code ?? code, frame.content, {
    retryAfterMs: frame.retry_after_ms ?? undefined,
  });
}
