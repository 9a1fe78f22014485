import { expect, test } from "vitest";
import { clothesShop, namesFound, Shopper, shopOf } from "../../agents/search/test-shopper.js";
import type { Variant } from "../../catalog/model.js";

const shop = clothesShop();

test.each([
  ["jacket under $80", ["Breeze Jacket"]],
  ["jacket up to $80", ["Breeze Jacket", "Willow Jacket"]],
  ["red jacket", ["Breeze Jacket", "Storm Jacket"]],
  ["red jacket size M", ["Storm Jacket"]],
  ["medium jacket in red", ["Storm Jacket"]],
  ["green or black jacket", ["Summit Parka", "Willow Jacket"]],
  ["XL jacket", ["Summit Parka"]],
  ["jacket, not blue", ["Summit Parka"]],
  ["not sure, I can't find a green jacket", ["Summit Parka"]],
  ["jackets on sale", ["Breeze Jacket"]],
  ["jacket over 100 in stock", ["Storm Jacket"]],
  ["anything under $20", ["Meadow Tee"]],
  ["green", ["Summit Parka"]],
])("%s", async (query, names) => {
  expect((await namesFound(shop, query)).sort()).toEqual(names);
});

test("orders by price or by a rating that enough reviews support", async () => {
  expect(await namesFound(shop, "cheapest jacket")).toEqual([
    "Breeze Jacket",
    "Willow Jacket",
    "Storm Jacket",
    "Summit Parka",
  ]);
  expect((await namesFound(shop, "most expensive jacket"))[0]).toBe("Summit Parka");
  expect((await namesFound(shop, "best rated jacket")).slice(0, 2)).toEqual([
    "Storm Jacket",
    "Willow Jacket",
  ]);
});

test("the card names the variant that meets the conditions, and none otherwise", async () => {
  expect((await new Shopper(shop).ask("blue jacket size L")).cards[0]?.variant_match?.sku).toBe(
    "STOR-BLUE-L",
  );
  expect((await new Shopper(shop).ask("storm jacket")).cards[0]?.variant_match).toBeNull();
});

test("when no jacket meets a condition, no other kind of product takes its place", async () => {
  const { names, related, answer } = await new Shopper(shop).ask("jacket under $20");
  expect(names).toEqual([]);
  expect(related[0]).toBe("Breeze Jacket");
  expect(answer).toBe(
    "I found nothing that meets these conditions: under $20. Without them, there is Breeze Jacket at $50.",
  );
  expect(await namesFound(shop, "jacket size 99")).toEqual([]);
});

test("a product without a price meets no budget", async () => {
  expect(await namesFound(shopOf(["Desk Lamp", { name: "Wall Lamp", price: 9 }]), "lamp under $50")).toEqual([
    "Wall Lamp",
  ]);
});

test("a colour or size may be a plain word", async () => {
  const attributes = { color: ["Orange"], size: ["L"] };
  const mixed = shopOf([{ name: "Cap", attributes }, "Orange Juice", "Apple Juice", "Duffle Bag"]);
  expect(await namesFound(mixed, "orange juice")).toEqual(["Orange Juice"]);
  expect(await namesFound(mixed, "large bag")).toEqual(["Duffle Bag"]);
});

test("a name that denies a word does not have it", async () => {
  expect(
    await namesFound(shopOf(["Desk with Drawer", "Desk without Drawer"]), "desk without a drawer"),
  ).toEqual(["Desk without Drawer"]);
});

test("products that do not fit the shopper's equipment appear nowhere", async () => {
  const shopper = new Shopper(
    shopOf([{ name: "Roof Rack", platformIds: [2] }, { name: "Rear Rack", platformIds: [1] }, "Rack Strap"]),
  );
  shopper.state.platform = { platformId: 1, archetypeId: 1, make: "Acme", model: "One", interfaceIds: [] };
  const racks = await shopper.ask("rack");
  expect([racks.names, racks.related]).toEqual([["Rear Rack", "Rack Strap"], []]);
  expect(racks.answer).toContain("It fits your Acme One.");
  for (const query of ["roof rack", "P-1"]) {
    const { names, related, answer } = await shopper.ask(query);
    expect([names, related]).toEqual([[], []]);
    expect(answer).toContain("fits your Acme One");
  }
});

test("where only some variants fit, every card names one that does", async () => {
  const variants = (prefix: string): Variant[] =>
    [2, 1].map((id) => ({
      sku: `${prefix}-${id}00`,
      options: {},
      price: 10,
      regularPrice: null,
      inStock: true,
      externalId: null,
      fitment: { interfaceIds: [], platformIds: [id] },
    }));
  const shared = { platformIds: [1, 2], categoryIds: [1] };
  const shopper = new Shopper(
    shopOf(
      [
        { name: "Muffler", variants: variants("MUF"), ...shared },
        { name: "Downpipe", variants: variants("DOW"), ...shared },
      ],
      { categories: [{ id: 1, name: "Exhausts", url: "/exhausts", aliases: [], parentId: null }] },
    ),
  );
  shopper.state.platform = { platformId: 1, archetypeId: 1, make: "Acme", model: "One", interfaceIds: [] };
  for (const query of ["muffler", "MUF-200"]) {
    const { frames } = await shopper.ask(query);
    const cards = frames.flatMap((frame) =>
      frame.type === "products" || frame.type === "recommendations" ? frame.content : [],
    );
    expect(cards.map((card) => card.variant_match?.sku)).toEqual(["MUF-100", "DOW-100"]);
  }
});
