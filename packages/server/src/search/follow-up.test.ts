import { describe, expect, test } from "vitest";
import { clothesShop, Shopper, shopOf } from "../agents/search/test-shopper.js";

const shop = clothesShop();

async function lastOf(queries: string[], at?: string): Promise<string[]> {
  const shopper = new Shopper(shop);
  let names: string[] = [];
  for (const query of queries) names = (await shopper.ask(query, { at })).names;
  return names.sort();
}

test.each([
  [
    ["jacket", "cheaper?"],
    ["Breeze Jacket", "Willow Jacket"],
  ],
  [["jacket", "in blue", "size M"], ["Breeze Jacket"]],
  [["red jacket", "what about green?"], ["Summit Parka"]],
  [["jacket under $60", "over $150"], ["Summit Parka"]],
  [["men's jacket", "for women"], ["Willow Jacket"]],
  [["jacket", "only waterproof ones"], ["Storm Jacket"]],
  [["jacket", "thanks!", "in black"], ["Willow Jacket"]],
  [["jacket", "under $5", "in black"], ["Willow Jacket"]],
  [["blue jacket", "what about pants?"], ["Canyon Pants"]],
  [["STOR-RED-M", "cheaper"], ["Breeze Jacket"]],
  [["jacket under $55", "hoodie"], ["Harbor Hoodie"]],
  [["jacket", "xqzzv"], []],
  [["jacket", "what about kayaks?"], []],
  [["cheaper?"], []],
])("%j finds %j", async (queries, names) => {
  expect(await lastOf(queries)).toEqual(names);
});

test("a new kind of product keeps the conditions", async () => {
  const shopper = new Shopper(shop);
  await shopper.ask("blue jacket under $100");
  expect((await shopper.ask("what about pants?")).metadata.conditions).toEqual(["in blue", "under $100"]);
});

test("more pages through the results and then says that they are over", async () => {
  const shopper = new Shopper(shopOf(Array.from({ length: 13 }, (_, number) => `Lamp ${number}`)));
  const pages = [await shopper.ask("lamp"), await shopper.ask("show me more"), await shopper.ask("more")];
  expect(pages.map(({ names }) => names.length)).toEqual([10, 3, 0]);
  expect(new Set(pages.flatMap(({ names }) => names)).size).toBe(13);
  expect(pages[2]?.answer).toBe("There are no more results for that search.");
});

describe("the page", () => {
  test("a category favours its products and hides no others", async () => {
    const { names } = await new Shopper(shop).ask("jacket", { at: "/women/jackets" });
    expect([names[0], names.length]).toEqual(["Willow Jacket", 4]);
  });

  test.each([
    ["/men/jackets", "under $100", ["Breeze Jacket"]],
    ["/men/jackets", "hoodie", ["Harbor Hoodie"]],
    ["/men/jackets", "xqzzv", []],
    ["/men/pants", "what do you recommend?", ["Canyon Pants"]],
    ["/storm-jacket", "is this waterproof?", ["Storm Jacket"]],
    ["/storm-jacket", "something cheaper", ["Breeze Jacket"]],
    ["/storm-jacket", "anything similar?", ["Breeze Jacket", "Summit Parka"]],
    ["/storm-jacket", "pants to go with this", ["Canyon Pants"]],
  ])("on %s, %j finds %j", async (at, query, names) => {
    expect(await lastOf([query], at)).toEqual(names);
  });

  test("a question about the product is not answered with a yes that the catalog does not give", async () => {
    const ask = async (query: string): Promise<string> =>
      (await new Shopper(shop).ask(query, { at: "/breeze-jacket" })).answer;
    expect(await ask("is it waterproof?")).toContain("Its details do not mention “waterproof”.");
    expect(await ask("does it come in green?")).toBe(
      "Breeze Jacket does not meet these conditions: in green.",
    );
  });
});
