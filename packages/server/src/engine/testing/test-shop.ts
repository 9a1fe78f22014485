import type { AgentContext, Agents } from "../../agents/agent.js";
import { Catalog } from "../../catalog/catalog.js";
import { NO_FITMENT } from "../../catalog/fitment.js";
import { createProduct } from "../../catalog/model.js";
import { MemoryStore } from "../../store/memory-store.js";
import { Engine } from "../engine.js";
import type { EngineOptions } from "../options.js";
import type { AgentFrame } from "../router.js";
import { createWebsite } from "../website.js";

export const SHOP = "https://shop.test/";
export const OTHER_SHOP = "https://other.test/";

const catalog = new Catalog({
  format: "test",
  currency: null,
  products: [
    createProduct({ id: 1, sku: "KETTLE", name: "Kettle", url: "/kettle.html", categoryIds: [7] }),
    createProduct({ id: 2, sku: "LID", name: "Lid", url: "/lid.html", categoryIds: [7] }),
  ],
  categories: [{ id: 7, name: "Kitchen", url: "/kitchen/", aliases: [], parentId: null }],
  attributes: [],
  productTypes: [],
  deriveQuestions: false,
  fitment: NO_FITMENT,
  warnings: [],
});

/** A frame that says which agent got which request, about what. */
function trace(agent: string, type: string, { page }: AgentContext): { type: "status"; status: string } {
  const subject = page?.kind === "product" ? page.product.sku : page?.category.name;
  return { type: "status", status: [agent, type, subject ?? "-"].join(" ") };
}

function discovery(name: string): Agents["category"] & Agents["product"] {
  return function* (request, context) {
    yield trace(name, request.type, context);
    if (request.type === "start" || request.type === "resume") {
      yield {
        type: "question",
        question: { id: 1, question: "Which?", answers: [{ id: 2, answer: "This" }] },
      };
    }
  };
}

const tracingAgents: Agents = {
  *search(request, context) {
    yield trace("search", request.type, context);
  },
  category: discovery("category"),
  product: discovery("product"),
  *platform(request) {
    const model = request.type === "resolve_platform" ? request.model : "known";
    if (model === "unclear")
      yield { type: "interface_clarification", archetype_id: 3, question: "Which?", options: [] };
    yield { type: "platform_resolved", platform_id: model === "known" ? 4 : null, archetype_id: null };
  },
};

export type TestEngineOptions = Partial<Omit<EngineOptions, "agents">> & { agents?: Partial<Agents> };

/** An engine on a two-product shop, whose agents report what reached them. */
export function testEngine(options: TestEngineOptions = {}): Engine {
  return new Engine({
    websites: [SHOP, OTHER_SHOP].map((code) => createWebsite({ code, catalog })),
    store: new MemoryStore(),
    ...options,
    agents: { ...tracingAgents, ...options.agents },
  });
}

/** A search agent that streams only as far as the test lets it, and counts in the session how many of its turns were applied. */
export class SteppedSearch {
  readonly contexts: AgentContext[] = [];
  private readonly steps: ((frame: AgentFrame | null) => void)[] = [];

  readonly agent: Agents["search"] = (_request, context) => this.run(context);

  /** Lets a run, the latest by default, yield a token, or end for null. */
  async step(token: string | null, run = this.contexts.length - 1): Promise<void> {
    this.steps[run]?.(token === null ? null : { type: "token", content: token });
    for (let hop = 0; hop < 30; hop++) await null;
  }

  private async *run(
    context: AgentContext,
  ): AsyncGenerator<Extract<AgentFrame, { type: "token" | "status" }>> {
    const run = this.contexts.push(context) - 1;
    const applied = Number(context.state.custom?.applied ?? 0);
    context.state.custom = { applied: applied + 1 };
    let next = this.next(run);
    yield { type: "status", status: `run ${run}, after ${applied}` };
    for (let frame = await next; frame?.type === "token"; frame = await next) {
      next = this.next(run);
      yield frame;
    }
  }

  private next(run: number): Promise<AgentFrame | null> {
    return new Promise((resolve) => {
      this.steps[run] = resolve;
    });
  }
}
