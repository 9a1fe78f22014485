import type { Website } from "../engine/website.js";
import type { Agents } from "./agent.js";
import { categoryAgent, productAgent, warmDiscovery } from "./discovery/index.js";
import { platformAgent, warmPlatforms } from "./platform/index.js";
import { createSearchAgent, warmSearch } from "./search/index.js";

/** The four agents that answer from a website's catalog. The options are the search agent's. */
export function builtInAgents(options: Parameters<typeof createSearchAgent>[0] = {}): Agents {
  return {
    search: createSearchAgent(options),
    category: categoryAgent,
    product: productAgent,
    platform: platformAgent,
  };
}

/** Builds the indexes that the agents need, so that no shopper's request has to. */
export async function warmWebsite(website: Website): Promise<void> {
  if (!website.catalog) return;
  await warmSearch(website);
  await warmDiscovery(website);
  await warmPlatforms(website);
}
