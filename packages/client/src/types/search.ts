import type { FollowUpQuestion, ProductCard, SearchMessage } from "@aislewire/protocol";
import type { Flow, FlowOptions, Settled, Store } from "./flow.js";

export interface SearchOptions extends FlowOptions {
  /** Passed to the agent. It must be JSON. */
  metadata?: Record<string, unknown> | undefined;
  /** Default: the id of `client.conversation`. Null starts a new conversation. */
  conversationId?: string | null | undefined;
}

export interface SearchResult {
  /** The `answer` frame's text, or the tokens joined until there is one. */
  readonly answer: string;
  readonly products: readonly ProductCard[];
  readonly recommendations: readonly ProductCard[];
  /** Answer it with `discover({ categoryUrl: followUp.category_url, firstAnswer })`. */
  readonly followUp: FollowUpQuestion | null;
  readonly metadata: Readonly<Record<string, unknown>> | null;
  readonly conversationId: string | null;
}

/** The fields of `SearchResult` hold what has arrived so far. */
export type SearchSnapshot = SearchResult & {
  /** Unique in the transcript, and the same after a page load. */
  readonly id: string;
  readonly query: string;
  /** The last `status` frame of the running turn, such as "searching". */
  readonly stage: string | null;
} & ({ readonly status: "loading" } | { readonly status: "streaming" } | Settled<SearchResult>);

export type SearchFlow = Flow<SearchMessage, SearchSnapshot, SearchResult>;

export interface ConversationSnapshot {
  /** Sent with the next search. Null until the server has given one. */
  readonly id: string | null;
  /** The last 50 searches, oldest first, running ones included. An entry that has not changed keeps its identity. */
  readonly transcript: readonly SearchSnapshot[];
  /** The search that is running, also when an earlier page began it. */
  readonly inFlight: SearchFlow | null;
  /** The flow of the transcript's last entry, for `retry()`. */
  readonly latest: SearchFlow | null;
}

export interface Conversation extends Store<ConversationSnapshot> {
  /** Cancels running searches, and forgets the transcript and its id. */
  reset(): void;
}
