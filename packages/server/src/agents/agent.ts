import type { DiscoveryMessage, PlatformMessage, SearchMessage, TurnRequest } from "@aislewire/protocol";
import type { Page } from "../catalog/pages.js";
import type { Website } from "../engine/website.js";
import type { DiscoveryState } from "./discovery/state.js";
import type { PlatformState } from "./platform/state.js";
import type { SearchState } from "./search/state.js";

/** A signed-in shopper. */
export interface User {
  id: string;
  /** When the credentials end, in ms since the epoch. */
  expiresAt?: number;
  claims?: Readonly<Record<string, unknown>>;
}

/** Where a platform flow goes once the platform is known. */
export interface Handoff {
  agent: "product" | "category";
  /** The fields of the `start` that the handoff amounts to. */
  start: { current_page?: string; sku?: string; category_url?: string; category_id?: number | string };
}

/** What a session remembers between turns. It is stored as JSON. */
export interface SessionState {
  /** The agent whose question is waiting for an `answer`. The router keeps it. */
  activeAgent?: "product" | "category";
  /** The handoff that is waiting for `select_interfaces`. The router keeps it. */
  handoff?: Handoff;
  discovery?: DiscoveryState;
  platform?: PlatformState;
  search?: SearchState;
  /** For your own agents. */
  custom?: Record<string, unknown>;
}

/** What an agent gets for one turn. */
export interface AgentContext {
  readonly website: Website;
  readonly sessionId: string;
  /** The same on every attempt of a request, so use it as the idempotency key of side effects. Null from a guide-only client. */
  readonly requestId: string | null;
  readonly user: User | null;
  /** The product or category that the request is about. Null for `answer`, and when there is none. */
  readonly page: Page | null;
  /** Change it in place. Changes are committed with the turn, and dropped if the turn fails. */
  readonly state: SessionState;
  /** Aborts on cancel, at the deadline, and when the turn can no longer be committed. */
  readonly signal: AbortSignal;
  /** Counts one model call against the session's and the address's limits. False when either is used up. */
  allowModelCall(): Promise<boolean>;
}

/** A generator of a turn's frames. It fails its turn by yielding an `error` frame, or by throwing. */
export type Agent<Request, Frame> = (
  request: Request,
  context: AgentContext,
) => AsyncIterable<Frame> | Iterable<Frame>;

type Requests<Type> = Extract<TurnRequest, { type: Type }>;

export interface Agents {
  search: Agent<Requests<"query">, SearchMessage>;
  category: Agent<Requests<"start" | "resume" | "answer" | "get_recommendations">, DiscoveryMessage>;
  product: Agent<Requests<"start" | "resume" | "answer" | "evaluate_fit">, DiscoveryMessage>;
  platform: Agent<Requests<"resolve_platform" | "select_interfaces" | "clear_platform">, PlatformMessage>;
}

export type AgentName = keyof Agents;
