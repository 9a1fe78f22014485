import type { ProductCard } from "@aislewire/protocol";
import { createSearchAgent, warmSearch } from "../../../server/src/agents/search/index.js";
import type { Catalog } from "../../../server/src/catalog/catalog.js";
import { createWebsite } from "../../../server/src/engine/website.js";
import { agentContext } from "../harness/agent-context.js";

/** Runs whole turns of the real search agent, each in a new session, and returns the `products` frame. */
export async function agentSearch(catalog: Catalog): Promise<(query: string) => Promise<ProductCard[]>> {
  const website = createWebsite({ code: "https://example.com/", catalog });
  await warmSearch(website);
  const agent = createSearchAgent();
  return async (content) => {
    let products: ProductCard[] | undefined;
    for await (const frame of agent({ type: "query", content }, agentContext(website))) {
      if (frame.type === "products") products = frame.content;
    }
    if (!products) throw new Error(`No products frame for ${JSON.stringify(content)}`);
    return products;
  };
}
