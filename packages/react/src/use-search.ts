import type { SearchFlow, SearchOptions, SearchResult, SearchSnapshot } from "@aislewire/client";
import { useAislewire } from "./provider.js";
import { useActions } from "./use-actions.js";
import { useStore } from "./use-store.js";

type NoSearch = SearchResult & {
  readonly status: "idle";
  readonly id: null;
  readonly query: "";
  readonly stage: null;
};

interface SearchActions {
  /** Adds a search to the conversation. It waits for one that is still running. */
  search(query: string, options?: SearchOptions): SearchFlow;
  /** Cancels the running search and any that wait behind it. The text so far stays. */
  stop(): void;
  /** Asks the last search again, after an error or a stop. */
  retry(): void;
  /** Forgets the transcript, and begins a new conversation. */
  reset(): void;
}

/** The snapshot of the last search, the whole transcript, and the actions. */
export type UseSearch = (SearchSnapshot | NoSearch) & {
  /** Oldest first, the running search included. */
  readonly transcript: readonly SearchSnapshot[];
} & SearchActions;

const IDLE: NoSearch = {
  status: "idle",
  id: null,
  query: "",
  stage: null,
  answer: "",
  products: [],
  recommendations: [],
  followUp: null,
  metadata: null,
  conversationId: null,
};

/** The client's conversation. Every component that uses it sees the same one. */
export function useSearch(): UseSearch {
  const client = useAislewire();
  const { conversation } = client;
  const { transcript } = useStore(conversation);
  const actions = useActions<SearchActions>({
    search: (query, options) => client.search(query, options),
    stop() {
      for (const _ of conversation.getSnapshot().transcript) conversation.getSnapshot().inFlight?.cancel();
    },
    retry: () => conversation.getSnapshot().latest?.retry(),
    reset: () => conversation.reset(),
  });
  return { ...(transcript.at(-1) ?? IDLE), transcript, ...actions };
}
