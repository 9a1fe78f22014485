import type { Intent } from "../../search/query/intent.js";

/** A query and its answer, both shortened. */
export interface Exchange {
  query: string;
  answer: string;
}

export interface Conversation {
  id: string;
  /** The last search, which a follow-up refines. Null until there has been one. */
  intent: Intent | null;
  /** The price of the last first result, which "cheaper" is measured against. */
  price: number | null;
  /** The latest exchanges, oldest first. They are kept only for a model. */
  history: Exchange[];
}

/** What a session keeps of its searches. It is stored as JSON. */
export interface SearchState {
  /** Most recently used last. */
  conversations: Conversation[];
}
