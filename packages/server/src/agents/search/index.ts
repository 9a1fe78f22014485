import type { SearchMessage } from "@aislewire/protocol";
import type { Website } from "../../engine/website.js";
import type { LanguageModel } from "../../model/language-model.js";
import type { ModelLimits } from "../../model/model-caller.js";
import type { Agents } from "../agent.js";
import { productCard } from "../cards.js";
import { catalogOf } from "../turn-error.js";

export interface SearchAgentOptions extends ModelLimits {
  /** Writes the answer. Default: none, and the answer is composed from the products' facts. */
  model?: LanguageModel;
  /** Added to the model's system prompt, for the shop's tone and policies. Default: none. */
  instructions?: string;
  /** Hears of each failed model call. Shoppers never see the error's text. */
  onModelError?: (error: unknown, where: { sessionId: string; requestId: string | null }) => void;
}

export function createSearchAgent(_options: SearchAgentOptions = {}): Agents["search"] {
  return function* search(request, context): Generator<SearchMessage> {
    const catalog = catalogOf(context.website);
    const words = request.content.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu) ?? [];
    const products = catalog.products
      .map((product) => ({
        product,
        hits: words.filter((w) => product.name.toLowerCase().includes(w)).length,
      }))
      .filter(({ hits }) => hits > 0)
      .sort((a, b) => b.hits - a.hits)
      .slice(0, 10)
      .map(({ product }) => productCard(product, catalog));
    const answer = products[0] ? `The closest match is ${products[0].name}.` : "I found nothing for that.";
    yield { type: "session_id", session_id: context.sessionId };
    yield { type: "conversation_id", conversation_id: request.conversation_id ?? crypto.randomUUID() };
    yield { type: "status", status: "thinking" };
    yield { type: "status", status: "searching" };
    for (const content of answer.split(/(?<= )/)) yield { type: "token", content };
    yield { type: "status", status: "formatting" };
    yield { type: "answer", content: answer };
    yield { type: "products", content: products };
    yield { type: "recommendations", content: [] };
    yield { type: "metadata", content: { answer_source: "composed" } };
    yield { type: "done" };
  };
}

export async function warmSearch(_website: Website): Promise<void> {}
