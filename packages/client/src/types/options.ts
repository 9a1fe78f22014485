import type { AislewireError } from "../error.js";

/** A browser's `WebSocket`, the `ws` package's, or a subclass of either. */
export type WebSocketClass = new (url: string) => { close(): void };

/** The part of the Web Storage API that the client uses. */
export interface ClientStorage {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

export interface Timeouts {
  /** For one try at connecting, `getToken` included. After failures it grows, up to five times. Default: 3,000. */
  connectMs: number;
  /** Between pings. Default: 15,000. */
  heartbeatMs: number;
  /** Silence in a turn before the socket is probed with a ping. Default: 2,000. */
  probeMs: number;
  /** How long a ping may go unanswered before the socket is abandoned. Default: 4,000. */
  pongMs: number;
  /** How long a request may go without a frame. Default: the server's turn limit plus 10,000, or 60,000 if it names none. */
  turnMs: number;
  /** How long a request waits while the browser is offline. Default: 600,000. */
  offlineMs: number;
  /**
   * How long, at least, a server that has answered before is tried again, so that a slow restart fails no
   * request. Default: 60,000, or none when `maxAttempts` is given.
   */
  outageMs: number;
  /** The first delay before trying again. It doubles, with jitter. Default: 100. */
  minRetryMs: number;
  /** The longest such delay. Default: 3,000. */
  maxRetryMs: number;
}

/** A step of the shopper's way to a product. A reconnection does not repeat it. */
export type FunnelEvent =
  | { type: "searched"; skus: string[] }
  | { type: "question_shown"; questionId: number }
  | { type: "question_answered"; questionId: number; answerId: number }
  | { type: "recommended"; skus: string[] }
  | { type: "fit_evaluated"; sku: string; isGoodFit: boolean }
  | { type: "platform_resolved"; platformId: number | null };

export interface ClientOptions {
  /** The server, such as `wss://api.example.com`. `http(s)://`, a path prefix and, in a page, a relative URL work too. */
  url: string;
  /** The website, as the server's configuration names it. */
  websiteCode: string;
  /** At most 255 characters. Whoever knows it can use an anonymous session. Default: a random id, kept in `storage`. */
  sessionId?: string | undefined;
  /** Read for each new flow. Default: `location.pathname`, where there is one. */
  currentPage?: (() => string | null | undefined) | undefined;
  /** Called for each connection, and before the token expires. Return null for a shopper who is signed out. */
  getToken?: (() => string | null | undefined | Promise<string | null | undefined>) | undefined;
  /** Who is signed in on this page. What was stored for another user is then dropped before it can be shown. */
  userId?: string | null | undefined;
  /** Where the session survives page loads. Null for nowhere. Default: a page's `sessionStorage`. */
  storage?: ClientStorage | null | undefined;
  /** Default: `globalThis.WebSocket`, read for each connection; in Node without one, the `ws` package. */
  WebSocket?: WebSocketClass | undefined;
  /** Node only: the `Origin` header, or null for none. Default: the origin of `websiteCode`. */
  origin?: string | null | undefined;
  /** Node only: more headers for the handshake. */
  headers?: Record<string, string> | undefined;
  timeouts?: Partial<Timeouts> | undefined;
  /** Failures in a row (handshakes, broken sockets, restarts of one turn) before requests fail. Default: 12. */
  maxAttempts?: number | undefined;
  /** Gets each frame that breaks the protocol, as it was received, and an error that names the field. */
  onInvalidFrame?: ((frame: unknown, error: AislewireError) => void) | undefined;
  onFunnelEvent?: ((event: FunnelEvent) => void) | undefined;
}
