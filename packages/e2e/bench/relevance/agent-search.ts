import type { ProductCard } from "@aislewire/protocol";
import { createSearchAgent, warmSearch } from "../../../server/src/agents/search/index.js";
import type { Catalog } from "../../../server/src/catalog/catalog.js";
import { createWebsite } from "../../../server/src/engine/website.js";

/** Runs whole turns of the real search agent, each in a new session, and returns the `products` frame. */
export async function agentSearch(catalog: Catalog): Promise<(query: string) => Promise<ProductCard[]>> {
  const website = createWebsite({ code: "https://example.com/", catalog });
  await warmSearch(website);
  const agent = createSearchAgent();
  const { signal } = new AbortController();
  const visitor = { website, sessionId: "bench", requestId: null, user: null, page: null, signal };
  return async (content) => {
    let products: ProductCard[] | undefined;
    const context = { ...visitor, state: {}, allowModelCall: async () => false };
    for await (const frame of agent({ type: "query", content }, context)) {
      if (frame.type === "products") products = frame.content;
    }
    if (!products) throw new Error(`No products frame for ${JSON.stringify(content)}`);
    return products;
  };
}
