import type { AgentContext } from "../../../server/src/agents/agent.js";
import type { Page } from "../../../server/src/catalog/pages.js";
import type { Website } from "../../../server/src/engine/website.js";

const { signal } = new AbortController();

/** A new anonymous session, for calling an agent with no engine around it. */
export function agentContext(website: Website, page: Page | null = null): AgentContext {
  return {
    website,
    page,
    sessionId: "shopper",
    requestId: null,
    user: null,
    state: {},
    signal,
    allowModelCall: async () => false,
  };
}
