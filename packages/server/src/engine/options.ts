import type { AgentName, Agents, User } from "../agents/agent.js";
import type { Store } from "../store/store.js";
import type { Website } from "./website.js";

/** All that the engine knows of a WebSocket. Both calls must be harmless once it has closed. */
export interface Socket {
  send(text: string): void;
  close(code: number, reason: string): void;
}

export type Endpoint = "unified" | "search" | "category-recommendations" | "product-recommendations";

/** What a socket's URL says. */
export interface SocketTarget {
  endpoint: Endpoint;
  sessionId: string;
  /** `?ext=1` */
  extended: boolean;
  /** `?website_code=`: subscribes to that website's notices, and binds nothing. */
  websiteCode: string | null;
  /** `?since=`: orders a session's sockets, so that a delayed old handshake cannot replace a newer socket. */
  since: number | null;
}

/** What the gate has learnt about a socket that it lets in. */
export interface Peer {
  /** The client's address, as limits group it. */
  address: string;
  /** Set when the handshake carried valid credentials. */
  user: User | null;
  /** Handed back to `EngineAuth.verify`. */
  handshake?: unknown;
}

/** The adapter's handle on an open socket. */
export interface Connection {
  readonly id: number;
  readonly user: User | null;
  /** Pass null for a binary frame. */
  receive(text: string | null): void;
  closed(): void;
}

export interface Refusal {
  code: number;
  reason: string;
}

export interface EngineAuth {
  required: boolean;
  /** How long a socket may take to authenticate, when it must. */
  timeoutMs: number;
  /** Checks the token of an `auth` message. A refusal closes the socket. */
  verify(token: string, connection: Connection, peer: Peer): Promise<User | Refusal>;
}

export interface EngineLimits {
  /** Frames that one connection may send in a second, on average. Null for no limit. Default: 20. */
  messagesPerSecond: number | null;
  /** Frames that one connection may send at once. Default: 200. */
  messageBurst: number;
  /** A larger frame closes its socket with 1009. Default: 65,536. */
  maxFrameBytes: number;
  /** A query's `metadata` as JSON. Default: 8,192. */
  maxMetadataBytes: number;
  /** Default: 8. */
  maxMetadataDepth: number;
  /** The length of all the frames of one turn, in UTF-16 code units. Default: 1,048,576. */
  maxTurnLength: number;
  /** The length of a session's state as JSON, in UTF-16 code units. Default: 262,144. */
  maxStateLength: number;
}

export interface EngineTimings {
  /** Default: 30,000. */
  pingIntervalMs: number;
  /** A socket that sends nothing for this long is closed, except during a turn. Default: 35,000. */
  idleTimeoutMs: number;
  /** A turn that takes longer ends with `TIMEOUT`. Default: 120,000. */
  turnTimeoutMs: number;
  /** How long a dead node keeps a session from the others. Default: 5,000. */
  leaseMs: number;
}

export const defaultLimits: EngineLimits = {
  messagesPerSecond: 20,
  messageBurst: 200,
  maxFrameBytes: 64 * 1024,
  maxMetadataBytes: 8 * 1024,
  maxMetadataDepth: 8,
  maxTurnLength: 1024 * 1024,
  maxStateLength: 256 * 1024,
};

export const defaultTimings: EngineTimings = {
  pingIntervalMs: 30_000,
  idleTimeoutMs: 35_000,
  turnTimeoutMs: 120_000,
  leaseMs: 5_000,
};

/** One attempt of a request, once it is over. */
export interface TurnReport {
  connectionId: number;
  sessionId: string;
  requestId: string | null;
  website: string | null;
  type: string;
  /** Null when the router refused the request. */
  agent: AgentName | null;
  /** "ok", "aborted", or an error code. */
  outcome: string;
  durationMs: number;
  firstTokenMs: number | null;
  /** A query's text. Shoppers wrote it: keep it out of logs unless asked. */
  query: string | null;
}

type FunnelStep =
  | { type: "searched"; skus: string[] }
  | { type: "question_shown"; questionId: number }
  | { type: "question_answered"; questionId: number; answerId: number }
  | { type: "recommended"; skus: string[] }
  | { type: "fit_evaluated"; sku: string; isGoodFit: boolean }
  | { type: "platform_resolved"; platformId: number | null };

/** A step of a shopper's way to a product. It is reported once, when its turn is committed. */
export type FunnelEvent = FunnelStep & { website: string; sessionId: string; userId: string | null };
export type { FunnelStep };

/** How logs, metrics and analytics learn what the engine does. */
export interface Observer {
  turnEnded?(report: TurnReport): void;
  /** A request that was sent again got its frames from the store, or from a running attempt. */
  resumed?(how: "replayed" | "attached"): void;
  /** The engine refused a frame or closed a socket. `reason` is one of a fixed set of words. */
  refused?(reason: string, connectionId: number): void;
  funnel?(event: FunnelEvent): void;
  /** An agent threw, or the store failed. */
  failed?(
    error: unknown,
    where: { source: "agent" | "store" | "hook"; sessionId?: string; requestId?: string | null },
  ): void;
}

export type NoticeTarget = { website: string } | { session: string } | { user: string };

export interface EngineOptions {
  websites: readonly Website[];
  agents: Agents;
  store: Store;
  /** Lets `/ws/search` take every message, as `UNIFIED_WS_ENABLED=true` asks. */
  unifiedSearch?: boolean;
  /** False ignores `?ext=1` and the extensions' fields, like a server that knows only the guide. */
  extensions?: boolean;
  auth?: EngineAuth;
  limits?: Partial<EngineLimits>;
  timings?: Partial<EngineTimings>;
  allowModelCall?(caller: { sessionId: string; address: string }): Promise<boolean>;
  observer?: Observer;
}
