import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { CloseCode } from "@aislewire/protocol";
import { Closed, Finding, skipUnless } from "./finding.js";
import { Session } from "./session.js";
import { Wire } from "./wire.js";

export interface CheckOptions {
  /** The socket URL up to the session id, such as `wss://host/ws/unified/`. */
  endpoint: URL;
  website: string;
  categoryPage?: string | undefined;
  productPage?: string | undefined;
  platform?: { make: string; model: string } | undefined;
  query: string;
  /** Sent with every handshake. Names are in lower case. */
  headers: Record<string, string>;
  /** An origin that the server must refuse. Without it, accepting any origin is only a warning. */
  forbiddenOrigin?: string | undefined;
  /** For each turn. */
  timeoutMs: number;
  /** For the whole run, not counting the heartbeat rules. Waiting out connection limits may take as long again. */
  totalMs: number;
  /** The server's ping interval and idle time. The rules that wait for them run only when it is given. */
  heartbeatMs?: number | undefined;
}

export interface Rule {
  id: string;
  /** What the rule demands, as a statement. */
  title: string;
  /** Passes by returning; any other outcome is a thrown `Finding`. */
  run(probe: Probe): Promise<void>;
}

export interface OpenOptions {
  id?: string;
  extended?: boolean;
  origin?: string;
}

/** How servers say that a client connects too often. */
const TOO_MANY = [429, 1013, CloseCode.FULL];

/** What the rules share: sockets to the server, and what earlier rules saw. */
export class Probe {
  #endsAt: number;
  /** How much longer the run may wait for a limit on connections to lift. */
  #patienceMs: number;
  #wasAdmitted = false;
  readonly #sessions = new Set<Session>();
  readonly #observations = new Map<unknown, Promise<unknown>>();
  #shared: Session | null = null;
  #since = 0;

  constructor(readonly options: CheckOptions) {
    this.#endsAt = performance.now() + options.totalMs + 4 * (options.heartbeatMs ?? 0);
    this.#patienceMs = options.totalMs;
  }

  get outOfTime(): boolean {
    return performance.now() >= this.#endsAt;
  }

  /** The fields that bind a session. */
  get site(): { website_code: string } {
    return { website_code: this.options.website };
  }

  get search(): { type: "query"; content: string; website_code: string } {
    return { type: "query", content: this.options.query, ...this.site };
  }

  page(kind: "category" | "product"): string {
    const page = this.options[`${kind}Page`];
    skipUnless(page, `needs --${kind}-page`);
    return page;
  }

  /** A socket that has completed its handshake and said nothing. It lasts until the rule ends. */
  async connect({
    id = `check-${randomUUID()}`,
    extended = false,
    origin,
  }: OpenOptions = {}): Promise<Session> {
    const url = new URL(this.options.endpoint);
    url.pathname += id;
    if (extended) url.search += `${url.search ? "&" : ""}ext=1&since=${++this.#since}`;
    const deadline = (): number => Math.min(performance.now() + this.options.timeoutMs, this.#endsAt);
    const wire = new Wire(url.href, { ...this.options.headers, ...(origin && { origin }) });
    const session = new Session(id, wire, extended, deadline);
    this.#sessions.add(session);
    await wire.opened(deadline());
    return session;
  }

  /**
   * A socket that the server has let in. Some servers refuse by closing just after the handshake, so it
   * waits for a pong. It also waits out a limit on connections, which the guide allows.
   */
  async open(options: OpenOptions = {}): Promise<Session> {
    for (let waitMs = 500; ; waitMs = Math.min(2 * waitMs, 8000)) {
      try {
        const session = await this.connect(options);
        await session.ping();
        this.#wasAdmitted = true;
        return session;
      } catch (error) {
        if (!this.#isLimit(error, options) || waitMs > this.#patienceMs) throw error;
        this.#patienceMs -= waitMs;
        this.#endsAt += waitMs;
        await delay(waitMs);
      }
    }
  }

  /** The guide names no code for its limit, so refusing the kind of socket that was let in before counts too. */
  #isLimit(error: unknown, { id, origin, extended }: OpenOptions): boolean {
    if (!(error instanceof Closed) || error.code === CloseCode.LOST) return false;
    const isOrdinary = !origin && (!id || extended === true);
    return TOO_MANY.includes(error.code) || (this.#wasAdmitted && isOrdinary);
  }

  /** One socket for the rules that need no session of their own, to stay within connection limits. */
  async shared(): Promise<Session> {
    if (!this.#shared?.wire.isOpen) this.#shared = await this.open();
    return this.#shared;
  }

  /** Runs `look` once for all rules. If it fails, the first rule reports why and the rest are skipped. */
  observe<Result>(look: (probe: Probe) => Promise<Result>): Promise<Result> {
    const earlier = this.#observations.get(look) as Promise<Result> | undefined;
    if (earlier) {
      return earlier.catch((error: unknown) => {
        if (!(error instanceof Finding) || error.status === "skip") throw error;
        throw new Finding("skip", "it builds on a rule that failed");
      });
    }
    const result = look(this);
    this.#observations.set(look, result);
    return result;
  }

  /** Closes a rule's sockets. The shared one stays only while it is known to be between turns. */
  release({ keepShared }: { keepShared: boolean }): void {
    for (const session of this.#sessions) {
      if (keepShared && session === this.#shared) continue;
      session.wire.close();
      this.#sessions.delete(session);
    }
  }
}
