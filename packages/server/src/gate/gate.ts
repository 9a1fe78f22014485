import type { IncomingMessage } from "node:http";
import { CloseCode } from "@aislewire/protocol";
import type { User } from "../agents/agent.js";
import type { Limits } from "../config/limits.js";
import type { ServerOptions } from "../config/options.js";
import type { EngineAuth, Peer, SocketTarget } from "../engine/options.js";
import type { Reporter } from "../ops/reporter.js";
import { Authenticator } from "./authenticator.js";
import { ClientAddresses } from "./client-address.js";
import { type Denial, isDenial } from "./denial.js";
import { Origins } from "./origins.js";
import { createRate, type Rate } from "./rate.js";
import { type Seat, Seats } from "./seats.js";

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;

type Rates = Record<"connections" | "sessionModelCalls" | "addressModelCalls", Rate | null>;

/** Decides who may connect, and how often they may call the model. */
export class Gate {
  readonly origins: Origins;
  readonly seats: Seats;
  private readonly addresses: ClientAddresses;
  private readonly requireOrigin: boolean;
  private warnOfProxy: boolean;

  private constructor(
    options: ServerOptions,
    limits: Limits,
    private readonly rates: Rates,
    readonly authenticator: Authenticator | null,
    private readonly reporter: Reporter,
  ) {
    const codes = options.websites.map(({ code }) => code);
    this.origins = new Origins(options.origins ?? [], codes, options.storefront ?? false);
    this.seats = new Seats(limits);
    this.addresses = new ClientAddresses(options.trustedProxies ?? [], limits.ipv6PrefixLength);
    this.requireOrigin = options.requireOrigin ?? false;
    this.warnOfProxy = !options.trustedProxies?.length && options.rateLimit !== false;
  }

  static async create(
    options: ServerOptions,
    limits: Limits,
    shared: { redis: object | null; keyPrefix: string },
    reporter: Reporter,
  ): Promise<Gate> {
    const rate = (name: string, limit: number | null, windowMs: number): Promise<Rate | null> =>
      createRate({ name: `${shared.keyPrefix}rate:${name}`, limit, windowMs, redis: shared.redis });
    const rates = {
      connections: await rate("connections", limits.connectionsPerIpPerMinute, MINUTE_MS),
      sessionModelCalls: await rate("model-session", limits.modelCallsPerSessionPerHour, HOUR_MS),
      addressModelCalls: await rate("model-address", limits.modelCallsPerIpPerHour, HOUR_MS),
    };
    const authenticator = options.auth
      ? await Authenticator.create(options.auth, (error) => reporter.failed(error, { source: "auth" }))
      : null;
    return new Gate(options, limits, rates, authenticator, reporter);
  }

  addressOf(request: IncomingMessage): string {
    const forwardedFor = request.headers["x-forwarded-for"]?.toString();
    if (forwardedFor !== undefined && this.warnOfProxy) {
      this.warnOfProxy = false;
      this.reporter.log.warn(
        { proxy: request.socket.remoteAddress },
        "X-Forwarded-For is ignored, so all shoppers behind a proxy share one address's limits. Set trustedProxies.",
      );
    }
    return this.addresses.of(request.socket.remoteAddress, forwardedFor);
  }

  /** Counts a handshake. Resolves to the ms that a flooding address must wait, or 0. */
  async floodDelayMs(address: string): Promise<number> {
    return (await this.rates.connections?.(address)) ?? 0;
  }

  /** Checks a handshake's origin and credentials. Null lets it in anonymously. */
  async identify(request: IncomingMessage, target: SocketTarget): Promise<User | Denial | null> {
    const { origin, host } = request.headers;
    if (origin === undefined ? this.requireOrigin : !this.origins.allows(origin, host)) {
      const reason = origin === undefined ? "An Origin header is required" : `Origin not allowed: ${origin}`;
      return { kind: "origin", code: CloseCode.FORBIDDEN_ORIGIN, reason };
    }
    if (!this.authenticator) return null;
    const trustedOrigin = origin !== undefined && this.origins.trusts(origin, host);
    return this.authenticator.ofRequest(request, { trustedOrigin, authMayFollow: target.extended });
  }

  /** How the engine checks `auth` messages. `seatOf` finds the seat of the socket that sent one. */
  engineAuth(seatOf: (peer: Peer) => Seat | null): EngineAuth | undefined {
    const { authenticator } = this;
    if (!authenticator) return undefined;
    return {
      required: authenticator.required,
      timeoutMs: authenticator.timeoutMs,
      verify: async (token, connection, peer) => {
        const outcome = await authenticator.ofMessage(token);
        const seat = seatOf(peer);
        const denial = isDenial(outcome) ? outcome : seat && this.seats.assign(seat, outcome.id);
        if (denial) this.reporter.denied(denial.kind, { connection: connection.id, detail: denial.reason });
        return denial ?? outcome;
      },
    };
  }

  async allowModelCall({ sessionId, address }: { sessionId: string; address: string }): Promise<boolean> {
    // The session comes first, so that one eager shopper does not use up what an address's other shoppers share.
    let kind: string | null = null;
    if (await this.rates.sessionModelCalls?.(sessionId)) kind = "model_calls_per_session";
    else if (await this.rates.addressModelCalls?.(address)) kind = "model_calls_per_ip";
    if (kind) this.reporter.denied(kind, { address });
    return kind === null;
  }
}
