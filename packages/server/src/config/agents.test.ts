import { expect, test } from "vitest";
import type { Agents } from "../agents/agent.js";
import { createServer } from "../create-server.js";
import { demoCatalog } from "../demo-shop/index.js";
import { openShop, SHOP } from "../http/test-shop.js";

const websites = [{ code: SHOP, catalog: demoCatalog }];

test("an agent can answer itself, or change what the built-in one says with the server's model", async () => {
  const { connect, http } = await openShop({
    websites,
    model: {
      async *stream() {
        yield "From the model.";
      },
    },
    agents: (builtIn) => ({
      ...builtIn,
      async *search(request, context) {
        if (request.content === "returns") return yield { type: "token", content: "30 days." };
        for await (const frame of builtIn.search(request, context))
          yield frame.type === "token" ? { ...frame, content: frame.content.toUpperCase() } : frame;
      },
    }),
  });
  const shopper = connect();
  expect(await shopper.ask("returns")).toBe("30 days.");
  expect(await shopper.ask("trail shoes")).toBe("FROM THE MODEL.");
  expect((await fetch(`${http}/first-question?page=/running-shoes/`)).status).toBe(200);
});

test("a built-in agent keeps its state through a copy of the context", async () => {
  const { connect } = await openShop({
    websites,
    agents: (builtIn) => ({
      category: (request, context) => {
        const page = context.page && (context.website.catalog?.resolvePage("/running-shoes/") ?? null);
        return builtIn.category(request, { ...context, page });
      },
    }),
  });
  const shopper = connect();
  await shopper.send({ type: "start", website_code: SHOP, current_page: "/jackets/" });
  expect(await shopper.until("question", "error")).toMatchObject([{ question: { id: 1 } }]);
  await shopper.send({ type: "answer", question_id: 1, answer_id: 10 });
  expect(await shopper.until("question", "error")).toMatchObject([{ question_number: 2 }]);
});

test("agents may be the methods of an instance", async () => {
  class Adviser {
    readonly #greeting = "Hello";
    *search(): ReturnType<Agents["search"]> {
      yield { type: "token", content: this.#greeting };
    }
  }
  expect(await (await openShop({ agents: new Adviser() })).connect().ask()).toBe("Hello");
});

test.each([
  [() => undefined, "agents is required"],
  [() => ({ serach: () => [] }), "agents.serach is not a known setting"],
  [async () => ({}), "cannot be async"],
])("a wrong agents function fails the start (%#)", async (agents, message) => {
  await expect(createServer({ websites: [{ code: SHOP }], agents })).rejects.toThrow(message);
});
