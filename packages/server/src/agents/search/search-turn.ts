import type { ProductCard, QueryRequest, SearchMessage } from "@aislewire/protocol";
import type { Catalog } from "../../catalog/catalog.js";
import type { ModelMessage } from "../../model/language-model.js";
import type { Hit } from "../../search/find-products.js";
import { runSearch, type SearchResult } from "../../search/run-search.js";
import type { Searcher } from "../../search/searcher.js";
import type { AgentContext } from "../agent.js";
import { productCard } from "../cards.js";
import { composeAnswer } from "./compose-answer.js";
import { rememberSearch } from "./conversation.js";
import { describeConditions } from "./describe-conditions.js";
import { buildPrompt } from "./prompt.js";
import type { Conversation } from "./state.js";
import { followUpQuestion, relatedProducts } from "./suggestions.js";

function hitCard({ product, variant }: Hit, catalog: Catalog): ProductCard {
  const card = productCard(product, catalog);
  if (!variant) return card;
  const { sku, options, price, inStock, externalId } = variant;
  return {
    ...card,
    variant_match: { sku, options: { ...options }, price, in_stock: inStock, external_id: externalId },
  };
}

function matchOf({ found }: SearchResult): string {
  if (found.hits.length === 0) return "none";
  return found.missing.length > 0 || found.onlyMentioned ? "partial" : "full";
}

/** One search, and the frames that tell of it. Nothing here depends on who writes the answer. */
export class SearchTurn {
  private readonly result: SearchResult;
  private readonly catalog: Catalog;

  constructor(
    private readonly searcher: Searcher,
    private readonly request: QueryRequest,
    private readonly context: AgentContext,
    private readonly conversation: Conversation,
  ) {
    const { intent, price } = conversation;
    this.catalog = searcher.index.catalog;
    this.result = runSearch(searcher, request.content, {
      page: context.page,
      platform: context.state.platform,
      earlier: intent && { intent, price },
    });
    rememberSearch(conversation, this.result);
  }

  prompt(instructions: string | undefined): ModelMessage[] {
    const { result, catalog } = this;
    const { website, state } = this.context;
    const { history } = this.conversation;
    return buildPrompt({
      query: this.request.content,
      result,
      history,
      website,
      catalog,
      platform: state.platform,
      instructions,
    });
  }

  /** Streams the composed answer, a sentence at a time, and returns it. */
  *compose(): Generator<SearchMessage, string> {
    const { website, state } = this.context;
    const sentences = composeAnswer(this.result, {
      website,
      catalog: this.catalog,
      platform: state.platform,
    });
    for (const [place, sentence] of sentences.entries()) {
      yield { type: "token", content: place < sentences.length - 1 ? `${sentence} ` : sentence };
    }
    return sentences.join(" ");
  }

  *close(answer: string, source: Record<string, string>): Generator<SearchMessage> {
    const { result, catalog } = this;
    const { website, state } = this.context;
    yield { type: "status", status: "formatting" };
    yield { type: "answer", content: answer };
    yield { type: "products", content: result.found.hits.map((hit) => hitCard(hit, catalog)) };
    const related = relatedProducts(this.searcher, result, state.platform);
    yield { type: "recommendations", content: related.map((hit) => hitCard(hit, catalog)) };
    const question = followUpQuestion(result, website, catalog);
    if (question) yield { type: "discovery_question", content: question };
    yield {
      type: "metadata",
      content: {
        ...source,
        match: matchOf(result),
        follow_up: result.reading === "follow_up",
        conditions: describeConditions(result.intent, website),
        corrections: result.found.corrections,
      },
    };
    yield { type: "done" };
  }
}
