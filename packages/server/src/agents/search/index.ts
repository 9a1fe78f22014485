import { MAX_QUERY_LENGTH, type QueryRequest, type SearchMessage } from "@aislewire/protocol";
import type { Website } from "../../engine/website.js";
import type { LanguageModel } from "../../model/language-model.js";
import { ModelCaller, type ModelLimits } from "../../model/model-caller.js";
import { runSearch } from "../../search/run-search.js";
import { preparedSearcher, prepareSearcher, type Searcher } from "../../search/searcher.js";
import type { AgentContext, Agents } from "../agent.js";
import { warmDiscovery } from "../discovery/index.js";
import { catalogOf } from "../turn-error.js";
import { openConversation, rememberExchange } from "./conversation.js";
import { modelAnswer } from "./model-answer.js";
import { SearchTurn } from "./search-turn.js";
import type { Conversation } from "./state.js";

export interface SearchAgentOptions extends ModelLimits {
  /** Writes the answer. Default: none, and the answer is composed from the products' facts. */
  model?: LanguageModel;
  /** Added to the model's system prompt, for the shop's tone and policies. Default: none. */
  instructions?: string;
  /** Hears of each failed model call. Shoppers never see the error's text. Default: none. */
  onModelError?: (error: unknown, where: { sessionId: string; requestId: string | null }) => void;
}

function* open(request: QueryRequest, context: AgentContext): Generator<SearchMessage, Conversation> {
  const conversation = openConversation(context.state, request.conversation_id);
  yield { type: "session_id", session_id: context.sessionId };
  yield { type: "conversation_id", conversation_id: conversation.id };
  yield { type: "status", status: "thinking" };
  yield { type: "status", status: "searching" };
  return conversation;
}

function* composedTurn(
  request: QueryRequest,
  context: AgentContext,
  searcher: Searcher,
): Generator<SearchMessage> {
  const turn = new SearchTurn(searcher, request, context, yield* open(request, context));
  yield* turn.close(yield* turn.compose(), { answer_source: "composed" });
}

/** The agent that answers `query` from the website's catalog. */
export function createSearchAgent(options: SearchAgentOptions = {}): Agents["search"] {
  const caller = options.model && new ModelCaller(options.model, options);

  async function* waitingTurn(request: QueryRequest, context: AgentContext): AsyncGenerator<SearchMessage> {
    const { website, sessionId, requestId } = context;
    // The follow-up question would otherwise prepare discovery in one go, and block every socket meanwhile.
    if (!preparedSearcher(website)) await warmDiscovery(website);
    const searcher = await prepareSearcher(website, catalogOf(website));
    if (!caller) return yield* composedTurn(request, context, searcher);
    const conversation = yield* open(request, context);
    const turn = new SearchTurn(searcher, request, context, conversation);
    const written = yield* modelAnswer(caller, turn.prompt(options.instructions), context, (error) =>
      options.onModelError?.(error, { sessionId, requestId }),
    );
    const answer = "text" in written ? written.text : yield* turn.compose();
    rememberExchange(conversation, { query: request.content, answer });
    yield* turn.close(
      answer,
      "text" in written
        ? { answer_source: "model", finish_reason: written.finishReason }
        : { answer_source: "composed", fallback_reason: written.fallback },
    );
  }

  return (request, context) => {
    const searcher = caller ? undefined : preparedSearcher(context.website);
    return searcher ? composedTurn(request, context, searcher) : waitingTurn(request, context);
  };
}

/** Indexes the catalog between other work. Without it, the first search waits for that. */
export async function warmSearch(website: Website): Promise<void> {
  if (!website.catalog) return;
  const searcher = await prepareSearcher(website, website.catalog);
  // The first runs of this code are several times slower than the rest, and no shopper should get them.
  // V8 compiles a regular expression again for a long text, and again for one that is not Latin-1.
  const names = website.catalog.products.slice(0, 8).map(({ name }) => name.slice(0, 100));
  const short = `${names[0]} under $1000`;
  const long = `${names.join(" ")} `.repeat(200).slice(0, MAX_QUERY_LENGTH);
  for (const query of [short, long, `ł ${long}`]) {
    runSearch(searcher, query, { page: null, platform: undefined, earlier: null });
  }
}
