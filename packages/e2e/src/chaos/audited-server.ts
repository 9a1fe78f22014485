import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import {
  type AgentContext,
  type Agents,
  type AislewireServer,
  createServer,
  demoCatalog,
} from "@aislewire/server";
import { builtInAgents } from "../../../server/src/agents/built-in.js";

export const WEBSITE = "https://example.com/";

/**
 * Adds a request to a count and a hash chain in the session's state. A turn that is lost, applied
 * twice or applied out of order changes every later value of the chain.
 */
function record(request: object, context: AgentContext): string {
  const { request_id, sequence, seen, conversation_id, ...meaning }: Record<string, unknown> = { ...request };
  const turns = Number(context.state.custom?.turns ?? 0) + 1;
  const chain = createHash("sha1")
    .update(`${context.state.custom?.chain}${JSON.stringify(meaning)}`)
    .digest("hex");
  context.state.custom = { turns, chain };
  return `${turns} ${chain}`;
}

/** The demo shop with every turn recorded, and a search whose words differ on each run. `tokenMs` paces the agents. */
export function createAuditedServer(store: string, tokenMs: number): Promise<AislewireServer> {
  const builtIn = builtInAgents();

  function audited<Request extends object, Frame>(
    agent: (request: Request, context: AgentContext) => AsyncIterable<Frame> | Iterable<Frame>,
  ): (request: Request, context: AgentContext) => AsyncIterable<Frame> {
    return async function* (request, context) {
      record(request, context);
      for await (const frame of agent(request, context)) {
        if (tokenMs > 0) await delay(tokenMs);
        yield frame;
      }
    };
  }

  const search: Agents["search"] = async function* (request, context) {
    const audit = record(request, context);
    const run = randomUUID().slice(0, 8);
    const tokens = Array.from({ length: Number(request.metadata?.tokens) }, (_, index) => `${run}:${index} `);
    for (const content of tokens) {
      if (tokenMs > 0) await delay(tokenMs);
      yield { type: "token", content };
    }
    if (request.metadata?.stall && !context.signal.aborted) await once(context.signal, "abort");
    yield { type: "answer", content: tokens.join("") };
    yield { type: "metadata", content: { audit } };
  };

  return createServer({
    websites: [{ code: WEBSITE, catalog: demoCatalog }],
    store,
    rateLimit: false,
    agents: {
      search,
      category: audited(builtIn.category),
      product: audited(builtIn.product),
      platform: audited(builtIn.platform),
    },
  });
}
