import { describe, expect, it } from "vitest";
import { demoCatalog } from "../../../demo-shop/index.js";
import { readNativeCatalog } from "./index.js";
import { applyQuestionsText, questionsYaml, readNativeText } from "./read-text.js";

const read = (text: string) => readNativeText(text, "shop.yaml");

describe("YAML and JSON", () => {
  it("keeps the spelling of text that looks like a number", () => {
    const { products } = read(
      "products:\n  - {sku: 00123, name: 911, price: 10.50, attributes: {size: 10.50, weight: 1e3}, use_cases: {Run: 0.50}}",
    );
    expect(products[0]).toMatchObject({
      sku: "00123",
      name: "911",
      price: 10.5,
      attributes: { size: ["10.50"], weight: ["1e3"] },
      useCases: [{ score: 0.5 }],
    });
  });

  it("reads anchors, merges, a byte-order mark and any line end", () => {
    const rows = Array.from({ length: 150 }, (_, index) => `  - {<<: *base, sku: B${index}}`);
    const { products } = read(
      ["\uFEFFproducts:", "  - &base {sku: A, name: Mug, price: 4}", ...rows].join("\r"),
    );
    expect(products[150]).toMatchObject({ sku: "B149", price: 4 });
  });

  it.each([
    [
      "products:\n  - sku: A\n    name: Mug\n    pirce: 4",
      'line 4: products[0].pirce is not a known key; did you mean "price"?',
    ],
    ["products:\n  - {sku: A, name: Mug}\n  - sku: B", "line 3: products[1].name is required"],
    [
      '{\n\t"products": [\n\t\t{"sku": "A", "name": "Mug",\n\t\t "price": "4,50"}]}',
      'line 4: products[0].price must be a number such as 1249.50, not "4,50"',
    ],
    ['{"products": [],\n"products": []}', "line 2, column 1: Map keys must be unique"],
    ['{"products": [\n{"sku": "A" "name": "Mug"}]}', "shop.yaml, line 2"],
    ["products: []\n---\nproducts: []", "must hold one document"],
    ["# nothing", "shop.yaml: the file is empty"],
    ["- a", "the document must be a mapping, not a list"],
  ])("places the fault in %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it("places faults in a large JSON file too", () => {
    const text = `{"products": [\n{"sku": "A", "name": "Mug", "description": "${"x".repeat(1_100_000)}"},\n{"sku": "A", "name": "Cup"}]}`;
    expect(() => read(text)).toThrow('line 3: products[1].sku repeats "A"');
    expect(() => read(text.replace('"Cup"', '"Cup" 1'))).toThrow("shop.yaml, line 3");
  });

  it("refuses aliases that multiply", () => {
    const levels = Array.from(
      { length: 12 },
      (_, level) => `a${level + 1}: &a${level + 1} [${`*a${level},`.repeat(9)}]`,
    );
    expect(() => read(["a0: &a0 [x]", ...levels].join("\n"))).toThrow(/shop.yaml: Excessive alias count/);
  });
});

describe("a questions file", () => {
  const demo = readNativeCatalog(demoCatalog);

  it("gives back the trees that it was written from", () => {
    const bare = { ...demo, productTypes: [], deriveQuestions: true };
    const loaded = applyQuestionsText(bare, questionsYaml(demo, demo.productTypes), "questions.yaml");
    expect(loaded).toEqual({ ...demo, deriveQuestions: true });
  });

  it("replaces the trees of the categories that it names, and no others", () => {
    const { productTypes } = applyQuestionsText(
      demo,
      "product_types:\n  - {name: Coats, categories: /jackets/}",
      "q.yaml",
    );
    const names = productTypes.map(({ name }) => name);
    expect(names).toEqual([
      "Coats",
      ...demo.productTypes.map(({ name }) => name).filter((name) => name !== "Jackets"),
    ]);
  });

  it("reports a category that the catalog lacks", () => {
    expect(() =>
      applyQuestionsText(demo, "product_types:\n  - name: Hats\n    categories: [/hats/]", "q.yaml"),
    ).toThrow(
      'q.yaml, line 3: product_types[0].categories[0] refers to the category "/hats/", which does not exist',
    );
  });
});
