import { expect, it } from "vitest";
import type { CatalogData, Product } from "../../../catalog/model.js";
import { Shopper } from "../testing/shopper.js";
import { category, product, shop } from "../testing/shops.js";

function having(code: string, values: string[]): Product[] {
  return values.map((value, at) => product(`p${at}`, { attributes: { [code]: [value] } }));
}

async function visit(data: Partial<CatalogData>, url = "/coats"): Promise<Shopper> {
  const shopper = new Shopper(shop(data));
  await shopper.start(url);
  return shopper;
}

it("asks a measure of many values in bands that cover them all", async () => {
  const widths = Array.from({ length: 20 }, (_, at) => `${41 + at * 4} cm`);
  const shopper = await visit({ products: having("width", widths) });
  expect(shopper.question.question).toBe("What width do you need?");
  expect(shopper.offered.join(" | ")).toBe(
    "Under 50 cm | 50 cm to 60 cm | 60 cm to 80 cm | 80 cm to 100 cm | 100 cm or more | No preference",
  );
  await shopper.choose("Under 50 cm");
  expect(shopper.recommended.sort()).toEqual(["p0", "p1", "p2"]);
  expect(shopper.frame("recommendations").products.flatMap((card) => card.match_reasons)).toContain(
    "Width: 41 cm",
  );
});

it("keeps few numbers exact, and orders them across units", async () => {
  const ram = await visit({ products: having("ram gb", ["16", "8", "32"]) });
  expect([ram.question.question, ...ram.offered]).toEqual([
    "What RAM (GB) do you need?",
    "8",
    "16",
    "32",
    "No preference",
  ]);
  const storage = await visit({ products: having("storage", ["1TB", "256GB", "512 GB"]) });
  expect(storage.offered).toEqual(["256GB", "512 GB", "1TB", "No preference"]);
});

it("does not band numbers that measure nothing", async () => {
  const codes = Array.from({ length: 20 }, (_, at) => String(100 + at * 37));
  expect((await visit({ products: having("position", codes) })).isAsked).toBe(false);
});

it("makes one answer of sister categories that are spelt nearly alike", async () => {
  const shopper = await visit({
    categories: [
      category(1, "Coats"),
      category(2, "Parka", 1),
      category(3, "Parkas", 1),
      category(4, "Capes", 1),
    ],
    products: [2, 3, 3, 4].map((id, at) => product(`p${at}`, { categoryIds: [id] })),
  });
  expect(shopper.offered).toEqual(["Capes", "Parkas", "No preference"]);
  await shopper.choose("Parkas");
  expect(shopper.recommended.sort()).toEqual(["p0", "p1", "p2"]);
});

it("asks what a promotion is divided into on its own page only", async () => {
  const categories = [
    category(1, "Coats"),
    category(2, "Collections"),
    category(3, "Eco", 2),
    category(4, "Alpine", 2),
  ];
  const products = [
    ...[3, 3, 4, 4].map((id, at) =>
      product(`p${at}`, { categoryIds: [1, id], attributes: { style: ["Parka"] } }),
    ),
    product("cape", { attributes: { style: ["Cape"] } }),
  ];
  expect((await visit({ categories, products }, "/collections")).offered).toContain("Eco");
  expect(await (await visit({ categories, products })).choose("Parka")).toContain("recommendations");
});

it("counts unisex products for women and for men", async () => {
  const shopper = await visit({ products: having("gender", ["Female", "Male", "Unisex"]) });
  await shopper.choose("Female");
  expect(shopper.recommended.sort()).toEqual(["p0", "p2"]);
});

it("asks an option that is a request as it stands, and leaves the request out of reasons", async () => {
  const shopper = await visit({ products: having("choose your finish", ["Matte", "Gloss"]) });
  expect(shopper.question).toMatchObject({ question: "Choose your finish", summary: "Finish" });
  await shopper.choose("Matte");
  expect(shopper.frame("recommendations").products[0]?.match_reasons).toEqual(["Finish: Matte"]);
});
