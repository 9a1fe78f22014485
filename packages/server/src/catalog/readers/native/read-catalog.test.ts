import { describe, expect, it } from "vitest";
import { stableId } from "../../stable-id.js";
import { readNativeCatalog } from "./index.js";

const mug = { sku: "M", name: "Mug", categories: "Kitchen", attributes: { size: "300 ml" } };
const typed = (questions: unknown[]) => ({
  products: [mug],
  product_types: [{ name: "Mugs", categories: "Kitchen", questions }],
});
const ask = (key: string, answer: object = {}) => ({
  key,
  question: `${key}?`,
  answers: [{ answer: "Yes", ...answer }],
});

describe("defaults", () => {
  it("needs only a SKU and a name", () => {
    const data = readNativeCatalog({ products: [{ sku: "K-1", name: "Crème Kettle" }] });
    expect(data).toMatchObject({ format: "native", deriveQuestions: true, warnings: [] });
    expect(data.products).toMatchObject([
      { id: stableId("product:K-1"), url: "/products/creme-kettle/", price: null, inStock: true },
    ]);
  });

  it("makes categories from the paths that products give", () => {
    const { categories, products } = readNativeCatalog({
      products: [
        { sku: "A", name: "A", categories: ["Men > Tops", "Tops"] },
        { sku: "B", name: "B", categories: "women>tops" },
      ],
    });
    const urls = (ids: readonly number[]) =>
      ids.map((id) => categories.find((category) => category.id === id)?.url);
    expect(products.map(({ categoryIds }) => urls(categoryIds))).toEqual([
      ["/men/tops/", "/tops/"],
      ["/women/tops/"],
    ]);
  });

  it("gives ids and URLs that do not depend on the order", () => {
    const products = [mug, { ...mug, sku: "N", categories: "Gifts" }];
    const [forward, backward] = [products, products.toReversed()].map(
      (list) => readNativeCatalog({ products: list }).products,
    );
    expect(backward?.toReversed()).toEqual(forward);
    expect(forward?.map(({ url }) => url)).toEqual(["/products/mug-m/", "/products/mug-n/"]);
  });

  it("takes a product's price, stock and options from its variants", () => {
    const variants = [
      { sku: "S", options: { color: "Red" }, price: 3, in_stock: false },
      { sku: "L", options: { color: "Blue", lid: true } },
    ];
    const { products, attributes } = readNativeCatalog({
      products: [{ ...mug, price: "5.00", regular_price: "8", variants }],
    });
    expect(products[0]).toMatchObject({
      price: 5,
      regularPrice: 8,
      inStock: true,
      attributes: { color: ["Red", "Blue"], lid: ["Yes"] },
    });
    expect(attributes).toContainEqual({ code: "color", name: "Color" });
  });

  it("leads each answer to the next question, unless it or its question says otherwise", () => {
    const data = readNativeCatalog(
      typed([
        { id: 1, question: "One?", answers: [{ answer: "On" }, { answer: "Skip", next: "last" }] },
        { id: 2, question: "Two?", next: "end", answers: [{ answer: "Stop" }] },
        { id: 3, ...ask("last", { rule: { attributes: { size: { min: 200 } }, price: { max: 9 } } }) },
      ]),
    );
    const questions = data.productTypes[0]?.questions ?? [];
    expect(questions.map(({ answers }) => answers.map(({ next }) => next))).toEqual([[2, 3], [null], [null]]);
    expect(questions[2]?.answers[0]?.rule).toEqual([
      { kind: "range", code: "size", min: 200, max: null },
      { kind: "price", min: null, max: 9 },
    ]);
    expect(data.deriveQuestions).toBe(false);
  });

  it("warns of a value that no product has, and of a question that is never asked", () => {
    expect(
      readNativeCatalog(typed([ask("a", { rule: { tag: "gift" }, next: "end" }), ask("b")])).warnings,
    ).toEqual([
      expect.stringContaining('rule.tag asks for "gift", which no product has'),
      expect.stringContaining("questions[1] is never asked"),
    ]);
  });

  it("finds an attribute called constructor only where it is", () => {
    const { products } = readNativeCatalog({
      products: [
        { ...mug, attributes: { constructor: "Ann" } },
        { sku: "B", name: "B" },
      ],
    });
    expect(products.map(({ attributes }) => attributes.constructor)).toEqual([["Ann"], undefined]);
  });
});

describe("faults", () => {
  it.each([
    [{ version: 2, shiny: true }, /^catalog: version must be 1, not 2$/],
    [{}, "products is required"],
    [
      { products: [{ ...mug, category: "A" }] },
      'products[0].category is not a known key; did you mean "categories"?',
    ],
    [{ products: [{ ...mug, price: -1 }] }, "products[0].price must be at least 0, not -1"],
    [{ products: [{ ...mug, tags: [{}] }] }, "products[0].tags[0] must be text or a number, not a mapping"],
    [
      { products: [mug, { sku: "N", name: "N", variants: [{ sku: "M" }] }] },
      'products[1].variants[0].sku repeats "M", which products[0].sku has',
    ],
    [
      {
        products: [
          { ...mug, id: 1 },
          { sku: "N", name: "N", id: 1 },
        ],
      },
      "products[1].id repeats 1",
    ],
    [{ products: [{ ...mug, url: "/kitchen/" }] }, 'products[0].url repeats "/kitchen/"'],
    [
      { products: [mug], categories: [{ name: "Garden" }] },
      'products[0].categories refers to the category "Kitchen", which does not exist',
    ],
    [
      { products: [{ sku: "A", name: "A", categories: [7] }], categories: [] },
      "products[0].categories[0] refers to the category 7",
    ],
    [{ products: [{ ...mug, interfaces: "Hook" }] }, 'refers to the interface "Hook"'],
    [
      { products: [{ ...mug, critical_attributes: "color" }] },
      'names "color", an attribute that the product lacks',
    ],
    [
      {
        products: [],
        categories: [
          { name: "A", parent: "B" },
          { name: "B", parent: "A" },
        ],
      },
      "categories[0].parent makes a cycle: A → B → A",
    ],
    [
      {
        products: [mug],
        categories: [
          { name: "A" },
          { name: "B" },
          { name: "Kitchen", parent: "A" },
          { name: "Kitchen", parent: "B" },
        ],
      },
      "is ambiguous",
    ],
    [
      {
        products: [],
        platforms: [
          { make: "A", model: "B" },
          { make: "a", model: "b" },
        ],
      },
      'platforms[1] repeats "a b"',
    ],
    [
      { products: [], platforms: [{ make: "A", model: "B", archetype: 4 }] },
      "platforms[0].archetype refers to the archetype 4",
    ],
    [typed([ask("a", { next: "z" })]), 'questions[0].answers[0].next refers to the question "z"'],
    [
      typed([ask("a"), ask("b", { next: "a" })]),
      'questions[1].answers[0].next makes a cycle: "a?" → "b?" → "a?"',
    ],
    [
      typed([ask("a", { rule: { attributes: { colour: "Red" } } })]),
      'refers to the attribute "colour", which no product has',
    ],
    [typed([ask("a", { rule: { price: { min: 5, max: 5 } } })]), "rule.price is empty"],
    [
      typed([ask("a", { rule: { size: "S" } })]),
      "rule.size is not a known key; the keys here are attributes, price",
    ],
    [typed([{ question: "Q?", answers: [] }]), "answers must not be empty"],
  ])("reports fault %#", (document, message) => {
    expect(() => readNativeCatalog(document)).toThrow(message);
  });

  it("lists twenty faults, and counts the rest", () => {
    expect(() => readNativeCatalog({ products: Array.from({ length: 25 }, () => ({ sku: "A" })) })).toThrow(
      /products\[19\].*\nand 5 more problems$/,
    );
  });
});
