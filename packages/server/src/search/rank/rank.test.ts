import { describe, expect, test } from "vitest";
import { clothesShop, namesFound, Shopper, shopOf } from "../../agents/search/test-shopper.js";

const hardware = shopOf([
  "Cover for Lawn Mower",
  "Gas Lawn Mower",
  "1/2 in. Copper Pipe",
  "3/4 in. Copper Pipe",
  "18-Volt Drill",
  "12-Volt Drill",
  "12 in. Drill",
  "Chrome Showerhead",
  "Compact Refrigerator",
  "Steel Chain",
  "Power Strip",
  "Chocolate Milk",
  "Milk Chocolate",
  "AA Batteries",
  "Patio Heater",
  "Insulated Mug",
  "The Best",
]);

test.each([
  ["lawn mower", "Gas Lawn Mower"],
  ["mower cover", "Cover for Lawn Mower"],
  ["lawnmower", "Gas Lawn Mower"],
  ["shower head", "Chrome Showerhead"],
  ['.75" pipe', "3/4 in. Copper Pipe"],
  ["12v drill", "12-Volt Drill"],
  ["12 inch drill", "12 in. Drill"],
  ["refridgerater", "Compact Refrigerator"],
  ["refrig", "Compact Refrigerator"],
  ["fridge", "Compact Refrigerator"],
  ["milk chocolate", "Milk Chocolate"],
  ["battery", "AA Batteries"],
  ["insulation", "Insulated Mug"],
  ["Hi, can you show me a good heater for my terrace?", "Patio Heater"],
  ["my old one broke last week and I need a chain", "Steel Chain"],
  ["the best", "The Best"],
])("%s finds %s first", async (query, name) => {
  expect((await namesFound(hardware, query))[0]).toBe(name);
});

describe("no match", () => {
  test.each([
    "xqzzv wkrpt",
    "chair",
    "tower",
    "copper kettle",
    "violin strap",
    "12v kettle",
    "gold chin",
    "!!!",
    " ",
    "constructor",
    "__proto__",
  ])("%j shows nothing", async (query) => {
    const { names, related, metadata } = await new Shopper(hardware).ask(query);
    expect([names, related, metadata.match]).toEqual([[], [], "none"]);
  });

  test.each(["red lawn mower", "tires", "best running shoes for flat feet"])(
    "%j shows no clothes",
    async (query) => {
      expect(await namesFound(clothesShop(), query)).toEqual([]);
    },
  );

  test("a partial match says what it lacks", async () => {
    const { names, answer, metadata } = await new Shopper(hardware).ask("cordless drill");
    expect(names).toHaveLength(3);
    expect(answer).toContain("do not mention “cordless”");
    expect(metadata.match).toBe("partial");
  });
});

test("a correction is reported", async () => {
  const { answer, metadata } = await new Shopper(hardware).ask("dril");
  expect(answer).toContain("I read “dril” as “drill”.");
  expect(metadata.corrections).toEqual([{ from: "dril", to: "drill" }]);
});

test("names and categories outrank descriptions, which count only when nothing is called so", async () => {
  const shop = clothesShop();
  expect((await namesFound(shop, "jackets")).sort()).toEqual([
    "Breeze Jacket",
    "Storm Jacket",
    "Summit Parka",
    "Willow Jacket",
  ]);
  expect(await namesFound(shop, "filling")).toEqual(["Summit Parka"]);
  expect(await namesFound(shop, "fleece")).toEqual(["Harbor Hoodie"]);
  expect(await namesFound(shop, "ladies jacket")).toEqual(["Willow Jacket"]);
});

test("synonyms come from the website, in both directions and as phrases", async () => {
  const synonyms = [
    ["sofa", "couch"],
    ["bum bag", "hip pack"],
  ];
  const products = ["Corner Sofa", "Canvas Hip Pack", "Tote Bag"];
  expect(await namesFound(shopOf(products), "couches")).toEqual([]);
  expect(await namesFound(shopOf(products, {}, { synonyms }), "couches")).toEqual(["Corner Sofa"]);
  expect((await namesFound(shopOf(products, {}, { synonyms }), "bum bag"))[0]).toBe("Canvas Hip Pack");
});

describe("SKUs", () => {
  test.each(["P-5", "p5", "do you have CANY-BLUE-M?"])("%s finds its product", async (query) => {
    expect(await namesFound(clothesShop(), query)).toEqual(["Canyon Pants"]);
  });

  test("a variant's SKU selects the variant", async () => {
    const { cards } = await new Shopper(clothesShop()).ask("stor-blue-l");
    expect(cards[0]?.variant_match).toMatchObject({
      sku: "STOR-BLUE-L",
      options: { color: "Blue", size: "L" },
    });
  });

  test("a SKU that is a word comes first, and hides no other match", async () => {
    const shop = shopOf([
      "Lamp",
      { name: "Glow", sku: "lamp" },
      { name: "Rope", sku: "1000" },
      "1000 Lumen Torch",
    ]);
    expect(await namesFound(shop, "lamp")).toEqual(["Glow", "Lamp"]);
    expect(await namesFound(shop, "1000 lumen torch")).toEqual(["1000 Lumen Torch"]);
  });
});

test("an empty catalog finds nothing", async () => {
  expect(await namesFound(shopOf([]), "cheapest lamp under $5")).toEqual([]);
});
