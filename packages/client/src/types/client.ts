import type { NoticeFrame } from "@aislewire/protocol";
import type { AislewireError } from "../error.js";
import type { DiscoveryFlow, DiscoveryOptions, FitFlow, FitOptions } from "./discovery.js";
import type { Store } from "./flow.js";
import type { PlatformFlow, PlatformOptions, PlatformStore } from "./platform.js";
import type { Conversation, SearchFlow, SearchOptions } from "./search.js";

export type ConnectionSnapshot =
  /** No socket, and no need of one. */
  | { readonly status: "idle" }
  | { readonly status: "connecting" }
  /** `resumable` is false for a server that knows only the guide. */
  | { readonly status: "open"; readonly resumable: boolean }
  | { readonly status: "reconnecting" }
  /** Like `reconnecting`, while the browser says that it has no network. */
  | { readonly status: "offline" }
  /** The client gave up or was refused. The next request tries again. */
  | { readonly status: "error"; readonly error: AislewireError }
  | { readonly status: "closed" };

/** A frame as it crossed the wire. The token of an `auth` frame is left out. */
export interface WireFrame {
  readonly direction: "sent" | "received";
  readonly text: string;
}

export interface NoticeOptions {
  /** Opens a socket, and keeps one while the page is visible. False listens only while there is one anyway. Default: true. */
  connect?: boolean | undefined;
}

export interface AislewireClient {
  /** It changes on `reset()`, on logout, and in a duplicated tab. */
  readonly sessionId: string;
  readonly conversation: Conversation;
  readonly platform: PlatformStore;
  readonly connection: Store<ConnectionSnapshot>;

  /** The page that a new flow would be on. */
  currentPage(): string | undefined;
  search(query: string, options?: SearchOptions): SearchFlow;
  /** Questions about a category or a product, then recommendations or a fit evaluation. */
  discover(options?: DiscoveryOptions): DiscoveryFlow;
  /** A fit evaluation with no questions. */
  evaluateFit(options?: FitOptions): FitFlow;
  resolvePlatform(options: PlatformOptions): PlatformFlow;

  /** Listens to the notices of one topic, or with null of all. Returns the function that unsubscribes. */
  onNotice(
    topic: string | null,
    listener: (notice: NoticeFrame) => void,
    options?: NoticeOptions,
  ): () => void;
  /** Watches frames in both directions. Returns the function that unsubscribes. */
  onFrame(listener: (frame: WireFrame) => void): () => void;

  /** Optional: the first request connects. */
  connect(): Promise<void>;
  /** Drops the socket and opens another. A running turn goes on. */
  reconnect(): void;
  /** Call it after a login or logout. A new token claims the session; no token, or another user's, starts a fresh one. */
  refreshAuth(): Promise<void>;
  /** Cancels every flow, forgets all that was stored, and starts a fresh session. */
  reset(): void;
  /** Final. Unfinished flows fail with `CLOSED`. What was stored stays, for the next client. */
  close(): void;
}
