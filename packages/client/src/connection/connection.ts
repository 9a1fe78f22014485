import type { AuthenticatedFrame, ConnectionMessage, HelloFrame, NoticeFrame } from "@aislewire/protocol";
import type { AislewireError } from "../error.js";
import { Listeners } from "../listeners.js";
import type { Session } from "../session/session.js";
import { backoffMs, type Settings } from "../settings.js";
import type { ConnectionSnapshot, WireFrame } from "../types/client.js";
import { decodeFrame, isValid, type RawFrame, type ReportInvalid, shapeOf } from "../wire/read-frame.js";
import {
  closeError,
  FOREIGN_SESSION,
  FULL,
  isRefusal,
  LOST,
  REPLACED,
  RESTARTING,
  TOKEN_EXPIRED,
} from "./close-codes.js";
import { type Dialer, dial, type OpenSocket } from "./dialer.js";
import { isHidden, isOffline } from "./page.js";
import { socketUrl } from "./socket-url.js";
import { Timers } from "./timers.js";

export interface ConnectionEvents {
  /** Requests may be sent. `fresh` is false after a token refresh on the same socket. */
  ready(fresh: boolean): void;
  /** An `attempt`, or a frame of a turn. */
  frame(frame: RawFrame): void;
  broken(code: number): void;
  /** The connection gave up or was refused. */
  failed(error: AislewireError): void;
  /** Another socket took the session. */
  replaced(): void;
  /** The session is not this shopper's. */
  disowned(): void;
  invalid: ReportInvalid;
}

/** The bare URL is kept once it has worked three times, each after the other URL failed. */
const BARE_TRIAL = 5;

export const IDLE: ConnectionSnapshot = { status: "idle" };

/** Keeps a negotiated, authenticated socket for as long as there is work or someone listens for notices. */
export class Connection {
  readonly changes = new Listeners();
  readonly frames = new Listeners<[WireFrame]>();
  readonly notices = new Listeners<[NoticeFrame]>();
  snapshot = IDLE;
  /** Of the latest socket to be negotiated. Null for a server that knows only the guide. */
  hello: HelloFrame | null = null;
  ready = false;

  readonly #settings: Settings;
  readonly #session: Session;
  readonly #open: OpenSocket;
  readonly #events: ConnectionEvents;
  readonly #timers = new Timers<"retry" | "connect" | "pong" | "heartbeat" | "refresh">();
  #dialer: Dialer | undefined;
  #phase: "waiting" | "dialling" | "negotiated" | "open" = "waiting";
  #token: string | null | undefined;
  #busy = false;
  #holders = 0;
  #paused = false;
  #probing = false;
  #failures = 0;
  #delayMs = 0;
  /** The time spent in backoff since the last healthy exchange. */
  #outageMs = 0;
  /** The server has served this shopper, so it is more likely restarting than misconfigured. */
  #proven = false;
  /** Sockets that have opened since the last `hello` or `pong`. */
  #unanswered = 0;
  /**
   * Some servers refuse a URL with a query, so each failed handshake swaps between an even trial (with it) and
   * an odd one (without). A bare URL that works may only mean that the server is back: see `BARE_TRIAL`.
   */
  #urlTrial = 0;

  constructor(settings: Settings, session: Session, open: OpenSocket, events: ConnectionEvents) {
    this.#settings = settings;
    this.#session = session;
    this.#open = open;
    this.#events = events;
  }

  get hasToken(): boolean {
    return !!this.#token;
  }

  supports(feature: string): boolean {
    return !!this.hello?.features.includes(feature);
  }

  /** Says whether requests are waiting. New work does not sit out an old backoff. */
  setBusy(busy: boolean): void {
    if (busy === this.#busy) return;
    this.#busy = busy;
    if (busy) this.wake();
    else if (this.#phase === "waiting" && !this.#wanted()) this.#rest();
  }

  /** Keeps a socket open until the returned function is called. */
  hold(): () => void {
    let held = 1;
    this.#holders++;
    if (!this.#dialer) this.wake();
    return () => {
      this.#holders -= held;
      held = 0;
    };
  }

  /** Dials now, if a socket is wanted and none is on its way. */
  wake(): void {
    if (this.#phase !== "waiting" || !this.#wanted()) return;
    this.#failures = this.#outageMs = this.#delayMs = 0;
    this.#dial();
    this.#show({ status: "connecting" });
  }

  /** Abandons the socket. Another is dialled if one is wanted. */
  drop(code: number = LOST, reason = "", cause?: unknown): void {
    if (this.#phase === "waiting") return;
    this.#stop();
    this.#lost(code, reason, cause);
  }

  /** An open socket would keep the page out of the back/forward cache. */
  setPaused(paused: boolean): void {
    this.#paused = paused;
    this.drop();
    if (paused) this.#rest();
    else this.wake();
  }

  close(): void {
    this.#paused = true;
    this.#stop();
    this.#show({ status: "closed" });
  }

  /** Only an exchange resets the backoff. A server that accepts and closes would otherwise be flooded. */
  healthy(): void {
    this.#failures = this.#outageMs = 0;
    this.#proven = true;
  }

  /** Tries that were made, or begun, without a network say nothing of the server. */
  online(): void {
    this.#failures = this.#outageMs = 0;
    if (this.ready) this.probe();
    else this.drop();
    this.wake();
  }

  send(text: string, shown = text): void {
    this.#dialer?.send(text);
    if (this.frames.size) this.frames.emit({ direction: "sent", text: shown });
  }

  /** Pings, and abandons the socket unless something comes back. A sequential server cannot answer in a turn. */
  probe(): void {
    if (this.#phase !== "open" || this.#probing) return;
    if (this.supports("resume") || !(this.#busy || this.#unanswered)) {
      this.#probing = true;
      this.#timers.set("pong", this.#settings.pongMs, () => this.drop(LOST, "no answer to a ping"));
    }
    this.#ping();
  }

  /** Asks for a token and, on a live socket, presents it. Resolves with whether there is one. */
  async refreshToken(): Promise<boolean> {
    const token = await this.#settings.getToken?.();
    if (token !== this.#token) {
      this.#token = token;
      if (this.#phase !== "open") this.drop();
      else if (token) this.#authenticate();
    }
    return !!token;
  }

  #wanted(): boolean {
    return !this.#paused && (this.#busy || (this.#holders > 0 && !isHidden()));
  }

  /** Doing without the extensions would cost a shopper their identity, or a turn its resumption. */
  #mayFallBack(): boolean {
    return !this.#token && !this.#session.data.extended;
  }

  #show(snapshot: ConnectionSnapshot): void {
    const { status } = this.snapshot;
    if (status === "closed" || (status === snapshot.status && status !== "error")) return;
    this.snapshot = snapshot;
    this.changes.emit();
  }

  #ping(): void {
    this.send('{"type":"ping"}');
  }

  #reset(): void {
    this.#timers.clear();
    this.#phase = "waiting";
    this.ready = this.#probing = false;
  }

  #stop(): void {
    this.#dialer?.stop();
    this.#dialer = undefined;
    this.#reset();
  }

  #rest(): void {
    if (!this.#dialer && this.snapshot.status === "error") return;
    this.#stop();
    this.#show(IDLE);
  }

  #armDeadline(): void {
    const limitMs = this.#settings.connectMs * Math.min(this.#failures + 1, 5);
    this.#timers.set("connect", limitMs, () => this.drop(LOST, "timed out"));
  }

  #dial(): void {
    this.#stop();
    const dialer = dial({
      nextUrl: async () => {
        if (this.#delayMs) await new Promise<void>((go) => this.#timers.set("retry", this.#delayMs, go));
        if (dialer !== this.#dialer) return "";
        this.#phase = "dialling";
        this.#armDeadline();
        let stage = "getToken failed";
        try {
          const token = await this.#settings.getToken?.();
          if (dialer !== this.#dialer) return "";
          this.#token = token;
          if (!token && this.#session.data.owner) this.#events.disowned();
          stage = "url is not valid";
          const since = this.#urlTrial % 2 ? null : this.#session.next();
          return socketUrl(this.#settings, this.#session.data.sessionId, since);
        } catch (cause) {
          if (dialer === this.#dialer) this.drop(LOST, stage, cause);
          return "";
        }
      },
      open: (url) => this.#open(url, this.#settings),
      opened: () => {
        // One silent socket is taken for a dead one. A second is from a server that ignores pings.
        if (this.#unanswered++ && this.#mayFallBack())
          this.#timers.set("connect", this.#settings.connectMs / 3, () => this.#negotiate(null));
        this.#ping();
      },
      message: (data) => this.#receive(data),
      lost: (code, reason) => {
        if (this.#phase === "dialling" && !this.#unanswered && this.#mayFallBack()) this.#urlTrial ^= 1;
        this.#lost(code, reason);
      },
    });
    this.#dialer = dialer;
  }

  #lost(code: number, reason: string, cause?: unknown): void {
    this.#reset();
    const failures = ++this.#failures;
    const { minRetryMs, maxRetryMs, maxAttempts, outageMs } = this.#settings;
    const patient = this.#proven && this.#outageMs < outageMs && code !== TOKEN_EXPIRED;
    const floorMs = code === FULL ? maxRetryMs : code === RESTARTING ? minRetryMs * 5 : 0;
    this.#delayMs = backoffMs(this.#settings, failures, floorMs);
    this.#outageMs += this.#delayMs;
    if (code === REPLACED) this.#events.replaced();
    if (code === FOREIGN_SESSION) this.#events.disowned();
    this.#events.broken(code);

    const refused = isRefusal(code);
    if (refused || (this.#busy && failures >= maxAttempts && !patient && !isOffline())) {
      const error = closeError(code, reason, cause);
      this.#stop();
      this.#show({ status: "error", error });
      this.#events.failed(error);
      // A listener may have made a new request, which is dialling already.
      if (this.#dialer) return;
      if (refused || !this.#wanted()) return;
    }
    if (!this.#wanted()) {
      this.#rest();
      return;
    }
    if (!this.#dialer) this.#dial();
    this.#show({ status: isOffline() ? "offline" : "reconnecting" });
  }

  #receive(data: unknown): void {
    if (this.#probing) {
      this.#probing = false;
      this.#timers.clear("pong");
      this.healthy();
    }
    const dialer = this.#dialer;
    if (this.frames.size) this.frames.emit({ direction: "received", text: String(data) });
    const frame = decodeFrame(data, this.#events.invalid);
    if (!frame || dialer !== this.#dialer) return;
    if (frame.type === "attempt" || !shapeOf("connection", frame.type)) this.#events.frame(frame);
    else if (isValid("connection", frame, this.#events.invalid)) this.#handle(frame);
  }

  #handle(frame: ConnectionMessage): void {
    // Answered on receipt, since a hidden tab's timers may be too slow for the server's idle limit.
    if (frame.type === "ping") this.#ping();
    else if (frame.type === "notice") this.notices.emit(frame);
    else if (frame.type === "authenticated") this.#authenticated(frame);
    else {
      // A pong with no hello before it is from a server that knows only the guide.
      const hello = frame.type === "hello" ? frame : null;
      const { data } = this.#session;
      const news = hello && !data.extended;
      if (news) data.extended = true;
      this.#unanswered = 0;
      if (this.#phase === "dialling") this.#negotiate(hello);
      // It was slow, not silent.
      else if (news) this.drop();
    }
  }

  #negotiate(hello: HelloFrame | null): void {
    if (!hello && this.#urlTrial % 2 && this.#urlTrial < BARE_TRIAL) {
      this.#urlTrial++;
      this.#failures = 0;
      this.drop();
      return;
    }
    this.hello = hello;
    this.#phase = "negotiated";
    if (!this.#authenticate()) this.#becomeReady();
  }

  #authenticate(): boolean {
    if (!this.#token || (this.hello?.auth ?? "none") === "none") return false;
    this.ready = false;
    this.#armDeadline();
    this.send(JSON.stringify({ type: "auth", token: this.#token }), '{"type":"auth"}');
    return true;
  }

  #authenticated({ user_id: userId = null, expires_at: expiresAt }: AuthenticatedFrame): void {
    const { data } = this.#session;
    if (data.owner && data.owner !== userId) {
      this.drop(FOREIGN_SESSION);
      return;
    }
    data.owner = userId;
    this.#session.save();
    if (expiresAt) this.#planRefresh(expiresAt);
    this.#becomeReady();
  }

  /** Asks again while `getToken` fails or repeats itself. At expiry the server closes, and a new socket asks anew. */
  #planRefresh(expiresAt: number): void {
    const leftMs = expiresAt - Date.now();
    if (leftMs < 500) return;
    this.#timers.set("refresh", leftMs * 0.75, () => {
      this.#planRefresh(expiresAt);
      this.refreshToken().then(
        (signedIn) => signedIn || this.drop(FOREIGN_SESSION),
        () => {},
      );
    });
  }

  #becomeReady(): void {
    const fresh = this.#phase !== "open";
    this.#phase = "open";
    this.ready = true;
    this.#timers.clear("connect");
    if (fresh) this.#planHeartbeat();
    this.#events.ready(fresh);
    if (this.#phase === "open") this.#show({ status: "open", resumable: this.supports("resume") });
  }

  #planHeartbeat(): void {
    this.#timers.set("heartbeat", this.#settings.heartbeatMs, () => {
      this.#planHeartbeat();
      if (isHidden() && !this.#busy) this.drop();
      else this.probe();
    });
  }
}
