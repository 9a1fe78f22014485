import { shortened } from "../../model/shortened.js";
import type { SearchResult } from "../../search/run-search.js";
import type { SessionState } from "../agent.js";
import type { Conversation, Exchange } from "./state.js";

const MAX_CONVERSATIONS = 3;
const MAX_EXCHANGES = 3;
const MAX_QUERY_LENGTH = 300;
const MAX_ANSWER_LENGTH = 600;

/** `crypto.randomUUID` is missing on pages served over plain HTTP, where the mock may run. */
function newId(): string {
  const part = (): string => Math.random().toString(36).slice(2, 10).padEnd(8, "0");
  return `conv-${part()}${part()}`;
}

/** The session's conversation with this id, or a new one with a fresh id. An id opens nothing in another session. */
export function openConversation(state: SessionState, id: string | null | undefined): Conversation {
  const all = state.search?.conversations ?? [];
  const conversation = all.find((known) => known.id === id) ?? {
    id: newId(),
    intent: null,
    price: null,
    history: [],
  };
  const others = all.filter((known) => known !== conversation);
  state.search = { conversations: [...others, conversation].slice(-MAX_CONVERSATIONS) };
  return conversation;
}

export function rememberSearch(conversation: Conversation, { reading, intent, found }: SearchResult): void {
  const [first] = found.hits;
  // After "thanks", or a refinement that found nothing, the shopper is still looking at the earlier results.
  if (reading === "none" || (reading === "follow_up" && !first)) return;
  conversation.intent = intent;
  conversation.price = first?.product.price ?? null;
}

export function rememberExchange(conversation: Conversation, { query, answer }: Exchange): void {
  const exchange = {
    query: shortened(query, MAX_QUERY_LENGTH),
    answer: shortened(answer, MAX_ANSWER_LENGTH),
  };
  conversation.history = [...conversation.history, exchange].slice(-MAX_EXCHANGES);
}
