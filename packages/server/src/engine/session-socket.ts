import {
  type CancelRequest,
  type ClientMessage,
  CloseCode,
  type ErrorFrame,
  safeParseClientMessage,
  type TurnRequest,
} from "@aislewire/protocol";
import type { User } from "../agents/agent.js";
import { type Caller, Delivery } from "./delivery.js";
import { BUSY, errorFrame, errorText, requestIdIn, retryableError } from "./error-frames.js";
import { metadataProblem } from "./metadata.js";
import type { Connection, Endpoint, Peer, Socket, SocketTarget } from "./options.js";
import type { Roster } from "./roster.js";
import type { Runtime } from "./runtime.js";
import { isAuthorised, signIn } from "./socket-auth.js";
import type { Turns } from "./turns.js";

/** How many frames may wait for a token to be verified. */
const MAX_HELD_FRAMES = 16;
const EXTENSION_TYPES = ["auth", "cancel", "clear_platform"];

export interface SocketServices {
  runtime: Runtime;
  roster: Roster;
  turns: Turns;
}

/** One open socket: its heartbeat, its message rate, and its one turn at a time. */
export class SessionSocket implements Connection, Caller {
  readonly sessionId: string;
  readonly path: Endpoint;
  readonly extended: boolean;
  readonly since: number | null;
  readonly at = Date.now();
  user: User | null;
  /** The key of the website whose notices it gets. */
  website: string | null;
  delivery: Delivery | null = null;
  open = true;
  private seated = false;
  private lastRequestId: string | null = null;
  /** Frames that arrived while a token was being verified. */
  private held: (string | null)[] | null = null;
  private readonly openedAt = performance.now();
  private heardAt = this.openedAt;
  private pingedAt = this.openedAt;
  /** When its allowance of messages will be full again. */
  private restedAt = 0;

  constructor(
    private readonly services: SocketServices,
    readonly id: number,
    private readonly socket: Socket,
    target: SocketTarget,
    readonly peer: Peer,
  ) {
    const { runtime } = services;
    this.sessionId = target.sessionId;
    this.path = target.endpoint;
    this.extended = target.extended && runtime.options.extensions !== false;
    this.since = target.since;
    this.user = peer.user;
    this.website = target.websiteCode === null ? null : runtime.keyOf(target.websiteCode);
  }

  get endpoint(): Endpoint {
    return this.path === "search" && this.services.runtime.options.unifiedSearch ? "unified" : this.path;
  }

  get address(): string {
    return this.peer.address;
  }

  send(text: string): void {
    if (this.open) this.socket.send(text);
  }

  close(code: number, reason: string): void {
    if (!this.open) return;
    this.closed();
    this.socket.close(code, reason);
  }

  closed(): void {
    this.open = false;
    this.services.roster.remove(this);
    if (this.delivery) this.services.turns.abandon(this.delivery);
    this.delivery = null;
  }

  receive(text: string | null): void {
    if (!this.open) return;
    const now = performance.now();
    this.heardAt = now;
    if (this.withinRate(now, text)) this.read(text);
  }

  /** Called by the engine's sweep. */
  tick(now: number): void {
    const { timings, options } = this.services.runtime;
    if (options.auth?.required && !this.user && now - this.openedAt >= options.auth.timeoutMs) {
      this.expel("auth_timeout", CloseCode.POLICY, "The socket did not authenticate in time");
    } else if (!this.delivery && now - this.heardAt >= timings.idleTimeoutMs) {
      this.close(CloseCode.NORMAL, "The socket was idle");
    } else if (now - this.pingedAt >= timings.pingIntervalMs) {
      this.pingedAt = now;
      this.send('{"type":"ping"}');
    }
  }

  admitted(website: string | null): void {
    this.website = website ?? this.website;
    if (this.seated || !this.open || !this.extended) return;
    this.seated = true;
    this.services.roster.seat(this);
  }

  forbidden(): void {
    this.expel("foreign_session", CloseCode.FOREIGN_SESSION, "The session belongs to another user");
  }

  /** Closes the socket, and reports it as a refusal. */
  expel(reason: string, code: number, message: string): void {
    if (this.open) this.services.runtime.observer.refused?.(reason, this.id);
    this.close(code, message);
  }

  finish(delivery: Delivery, last: string): void {
    this.delivery = null;
    this.lastRequestId = delivery.retryable ? null : delivery.requestId;
    this.heardAt = performance.now();
    this.send(last);
    if (this.services.runtime.draining) this.close(CloseCode.RESTARTING, "The server is restarting");
  }

  /** A bucket in one number: a limiter library's object and timer for each key would double an idle socket's cost here. */
  private withinRate(now: number, text: string | null): boolean {
    const { messagesPerSecond: rate, messageBurst } = this.services.runtime.limits;
    if (rate === null) return true;
    const intervalMs = 1000 / rate;
    const burstMs = messageBurst * intervalMs;
    this.restedAt = Math.max(this.restedAt, now) + intervalMs;
    const excessMs = this.restedAt - now - burstMs;
    if (excessMs < 0.001) return true;
    const reason = `The limit of ${rate} messages a second was exceeded`;
    if (excessMs > Math.max(burstMs, 20 * intervalMs)) this.expel("message_rate", CloseCode.FULL, reason);
    else this.refuse("message_rate", retryableError("RATE_LIMITED", reason, excessMs + intervalMs), text);
    return false;
  }

  private read(text: string | null): void {
    if (this.held && this.held.length < MAX_HELD_FRAMES) {
      this.held.push(text);
      return;
    }
    if (this.held) {
      this.expel("message_rate", CloseCode.FULL, "Too many frames were sent before the token was verified");
      return;
    }
    const result = text === null ? null : safeParseClientMessage(text);
    if (result?.success) this.handle(result.data, text);
    else this.invalid(result?.error.message ?? "Binary frames are not accepted; send JSON as text", text);
  }

  private handle(message: ClientMessage, text: string | null): void {
    const { options, limits } = this.services.runtime;
    if (message.type === "ping") this.send('{"type":"pong"}');
    else if (message.type === "pong") return;
    else if (options.extensions === false && EXTENSION_TYPES.includes(message.type)) {
      this.invalid(`Unknown type "${message.type}"`, text);
    } else if (message.type === "auth") void this.authenticate(message.token);
    else if (!isAuthorised(options.auth, this)) return;
    else if (message.type === "cancel") this.cancel(message);
    else if (this.delivery) this.refuse("busy", BUSY, text);
    else {
      const problem =
        message.type === "query" && message.metadata && metadataProblem(message.metadata, limits);
      if (problem) this.invalid(problem, text);
      else this.begin(message);
    }
  }

  private begin(request: TurnRequest | CancelRequest): void {
    // Without the extensions there is no `attempt` frame, and so no way to resume.
    this.delivery = new Delivery(this, request, this.extended ? (request.request_id ?? null) : null);
    void this.services.turns.serve(this.delivery);
  }

  private cancel(request: CancelRequest): void {
    const { turns } = this.services;
    if (!this.extended) this.invalid("cancel needs a socket that was opened with ?ext=1", null);
    else if (this.delivery?.requestId === request.request_id) turns.cancel(this.delivery);
    // It crossed its turn's last frame on the wire.
    else if (request.request_id === this.lastRequestId) return;
    else if (this.delivery) void turns.cancelAside(new Delivery(this, request, request.request_id, true));
    else this.begin(request);
  }

  /** Frames that follow an `auth` message wait for its verdict, and are then read in order. */
  private async authenticate(token: string): Promise<void> {
    const held: (string | null)[] = [];
    this.held = held;
    await signIn(this.services.runtime, this, token);
    this.held = null;
    for (const text of held) if (this.open) this.read(text);
  }

  private invalid(problem: string, text: string | null): void {
    this.refuse("invalid_frame", errorFrame("INVALID_PAYLOAD", problem), text);
  }

  /** During a turn, any error but the busy one would read as that turn's end. */
  private refuse(reason: string, error: ErrorFrame, text: string | null): void {
    this.services.runtime.observer.refused?.(reason, this.id);
    this.send(errorText(this.delivery ? BUSY : error, this.extended ? requestIdIn(text) : null));
  }
}
