import { SearchMessage } from "@aislewire/protocol";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createWebsite } from "../../engine/website.js";
import { firstQuestion } from "../discovery/index.js";
import { warmSearch } from "./index.js";
import { clothesShop, Shopper, shopOf } from "./test-shopper.js";

test.each([false, true])("sends the guide's frames in order (warmed: %s)", async (warmed) => {
  const shop = clothesShop();
  if (warmed) await warmSearch(shop);
  const { frames, tokens, answer, metadata } = await new Shopper(shop).ask("men's jacket");
  const kinds = frames.map((frame) => (frame.type === "status" ? frame.status : frame.type));
  expect([...new Set(kinds)].join(" ")).toBe(
    "session_id conversation_id thinking searching token formatting answer products recommendations discovery_question metadata done",
  );
  expect(tokens.join("")).toBe(answer);
  expect(answer).toBe(
    "The best match is Storm Jacket at $120. Color: Red, Blue; Size: M, L. Shoppers rate it 4.6 out of 5. You could also look at Breeze Jacket at $50 and Summit Parka at $200.",
  );
  expect(metadata).toMatchObject({ answer_source: "composed", match: "full" });
  const page = shop.catalog?.resolvePage("/men/jackets");
  expect(frames.find(({ type }) => type === "discovery_question")).toEqual({
    type: "discovery_question",
    content: { ...(page && firstQuestion(shop, page))?.question, category_url: "/men/jackets" },
  });
});

test("related products are others of the same category", async () => {
  const { names, related } = await new Shopper(clothesShop()).ask("parka");
  expect([names, related]).toEqual([["Summit Parka"], ["Storm Jacket", "Breeze Jacket"]]);
});

test("no match says so and asks no question", async () => {
  const { frames, answer } = await new Shopper(clothesShop()).ask("kayak");
  expect(answer).toMatch(/^I found no products/);
  expect(frames.slice(-4).map(({ type }) => type)).toEqual([
    "products",
    "recommendations",
    "metadata",
    "done",
  ]);
});

test("the website's phrases word the answer", async () => {
  const shop = shopOf(["Lampe {product}"], {}, { phrases: { searchBest: "Voici {product}." } });
  expect((await new Shopper(shop).ask("lampe")).answer).toBe("Voici Lampe {product}.");
});

test("a known conversation goes on, and an unknown id starts one with a fresh id", async () => {
  const shopper = new Shopper(clothesShop());
  await shopper.ask("jacket");
  const first = shopper.conversationId;
  shopper.conversationId = "conv-unknown";
  expect((await shopper.ask("cheaper")).names).toEqual([]);
  expect([first, "conv-unknown"]).not.toContain(shopper.conversationId);
  shopper.conversationId = first;
  expect((await shopper.ask("cheaper")).names).toHaveLength(2);
  expect(shopper.conversationId).toBe(first);
});

test("a session's state stays small however much it searches", async () => {
  const shopper = new Shopper(clothesShop());
  for (let turn = 0; turn < 40; turn++) {
    if (turn % 8 === 0) shopper.conversationId = undefined;
    await shopper.ask(turn % 8 === 0 ? "warm jacket ".repeat(166) : `with lining${turn}`);
  }
  expect(shopper.state.search?.conversations).toHaveLength(3);
  expect(JSON.stringify(shopper.state).length).toBeLessThan(2500);
});

test("continues a conversation in the stored format", async () => {
  const shopper = new Shopper(clothesShop());
  const intent = { words: "jacket", colors: ["blue"], maxPrice: { amount: 150, inclusive: false } };
  shopper.state = { search: { conversations: [{ id: "c", intent, price: 80, history: [] }] } };
  shopper.conversationId = "c";
  expect((await shopper.ask("cheaper")).names).toEqual(["Breeze Jacket"]);
});

test("a website without a catalog fails with a clear error", async () => {
  await expect(new Shopper(createWebsite({ code: "x" })).ask("lamp")).rejects.toMatchObject({
    code: "INVALID_WEBSITE",
  });
});

test("any conversation gets valid frames and a finished answer", async () => {
  const shop = clothesShop();
  const word = fc.oneof(
    fc.constantFrom(
      ..."jacket red size M not under $50 cheaper more this for similar P-1 only , 3/4 toString".split(" "),
    ),
    fc.string({ unit: "binary", maxLength: 6 }),
  );
  const query = fc.array(word, { minLength: 1, maxLength: 6 }).map((words) => words.join(" "));
  const page = fc.constantFrom(undefined, "/men", "/storm-jacket");
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(query, page), { maxLength: 4 }), async (turns) => {
      const shopper = new Shopper(shop);
      for (const [text, at] of turns) {
        const { frames, tokens, answer, names } = await shopper.ask(text, { at });
        for (const frame of frames) SearchMessage.parse(frame);
        expect(tokens.join("")).toBe(answer);
        expect(answer).toMatch(/\.$/);
        expect(answer).not.toMatch(/undefined|NaN|: \./);
        expect(new Set(names).size).toBe(names.length);
      }
    }),
    { numRuns: 400, seed: 1 },
  );
});
