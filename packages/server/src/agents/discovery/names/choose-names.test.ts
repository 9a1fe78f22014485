import { expect, it } from "vitest";
import { Catalog } from "../../../catalog/catalog.js";
import type { Product } from "../../../catalog/model.js";
import { applyQuestionsText, questionsYaml } from "../../../catalog/readers/native/read-text.js";
import { catalogOf } from "../../turn-error.js";
import { exportQuestions } from "../index.js";
import { Shopper } from "../testing/shopper.js";
import { product, shop } from "../testing/shops.js";

const named = (names: string[]): Product[] => names.map((name, at) => product(`p${at}`, { name }));
const KITCHEN = named([
  "Red Glass Mug",
  "Tall Glass Mugs, Set of 2",
  "Dotted Enamel Mug",
  "Plain Enamel Mug",
  "Mug Holder Tray",
  "Oak Tray with Handles",
  "Pine Bar Stool",
  "Oak Bar Stool - Black",
]);
const NOUNS = ["Anvil", "Bucket", "Chisel", "Drill", "File", "Gauge", "Hammer", "Jigsaw", "Ladder", "Mallet"];
const HARDWARE = named(NOUNS.flatMap((noun) => [`Heavy ${noun}`, `Slim ${noun}`]));

async function visit(products: Product[], url = "/coats"): Promise<Shopper> {
  const shopper = new Shopper(shop({ products }));
  await shopper.start(url);
  return shopper;
}

it("asks by nouns, then by their phrases, and claims only what the name says", async () => {
  const shopper = await visit(KITCHEN);
  expect(shopper.offered).toEqual(["Bar Stool", "Mug", "Tray", "No preference"]);
  const first = shopper.question.id;
  await shopper.choose("Mug");
  expect(shopper.question.id).not.toBe(first);
  await shopper.choose("Enamel Mug");
  expect(shopper.recommended.sort()).toEqual(["p2", "p3"]);
  expect(shopper.frame("recommendations").products[0]?.match_reasons).toEqual(["Its name says “Enamel Mug”"]);
});

it("puts what is called so before what only mentions it", async () => {
  const shopper = await visit(KITCHEN);
  await shopper.choose("Mug", "No preference");
  expect(shopper.recommended).toHaveLength(5);
  expect(shopper.recommended.at(-1)).toBe("p4");
});

it("comes before the price, but after every other fact", async () => {
  const priced = KITCHEN.map((each, at) => ({ ...each, price: 5 + at * 10 }));
  expect((await visit(priced)).question.summary).toBe("Product");
  const styled = KITCHEN.map((each, at) => ({
    ...each,
    attributes: { style: [at % 2 ? "Rustic" : "Modern"] },
  }));
  expect((await visit(styled)).question.summary).toBe("Style");
});

it("offers the nouns that did not fit once, after no preference", async () => {
  const shopper = await visit(HARDWARE);
  await shopper.choose("No preference");
  expect(shopper.question.question).toBe("Is it one of these?");
  expect(shopper.offered).toEqual(["Jigsaw", "Ladder", "Mallet", "No preference"]);
  expect(await shopper.choose("No preference")).toContain("recommendations");
});

it("offers a product's own noun on its page, and says what its name lacks", async () => {
  const shopper = await visit(HARDWARE, "/p/p19");
  expect(shopper.offered).toContain("Mallet");
  const [other = ""] = shopper.offered;
  await shopper.choose(other);
  expect(shopper.frame("fit_evaluation").fit_explanation?.why_not_good_fit).toContain(
    `You chose “${other}”, which is not in its name.`,
  );
});

it("asks nothing of names that share nothing", async () => {
  const shopper = await visit(named(NOUNS.map((noun) => `Heavy ${noun}`)));
  expect(shopper.frames).toMatchObject([{ status: "no_product_type" }]);
});

it("keeps its ids when rows move and products go", async () => {
  const changed = await visit(KITCHEN.slice(1).reverse());
  expect(changed.question).toEqual((await visit(KITCHEN)).question);
});

it("is exported one answer a line, as rules that a merchant can change to any words", async () => {
  const website = shop({ products: KITCHEN });
  const { data } = catalogOf(website);
  const yaml = questionsYaml(data, exportQuestions(website));
  expect(yaml).toMatch(/^ +- \{ answer: Tray, rule: \{ name: Tray \}, id: \d+ \}$/m);
  const edited = applyQuestionsText(data, yaml.replace("name: Tray", "name: [with handle, Teak]"), "q.yaml");
  expect(edited.warnings).toEqual([expect.stringContaining("Teak")]);
  const shopper = new Shopper({ ...website, catalog: new Catalog(edited) });
  await shopper.start("/coats");
  await shopper.choose("Tray");
  expect(shopper.frame("recommendations").products).toMatchObject([
    { sku: "p5", match_reasons: ["Its name says “with handle”"] },
  ]);
});
