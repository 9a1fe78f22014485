import { expect, it } from "vitest";
import type { Condition } from "../../../catalog/product-type.js";
import { manyCoats, shop } from "../testing/shops.js";
import { treesOf } from "../trees.js";
import { Judge, toWishes } from "./rank.js";

const products = manyCoats(200).map((coat, at) => ({
  ...coat,
  inStock: at % 3 > 0,
  reviews: at % 4 ? { average: 1 + (at % 5), count: 1 + (at % 7), summary: null, likes: [] } : null,
}));
const { selector } = treesOf(shop({ products }));

function judge(...rules: Condition[]): Judge {
  const path = rules.map((test, id) => ({
    question: { id, question: "", summary: null, weight: id + 1 },
    answer: { id, answer: "", explanation: null, examples: null, next: null, rule: [test], reason: null },
  }));
  return new Judge(selector, toWishes(path, selector), undefined);
}

const color = (value: string): Condition => ({ kind: "attribute", code: "color", anyOf: [value] });

it.each<[string, Condition[]]>([
  ["no wish", []],
  ["wishes that many meet", [color("Red"), { kind: "price", min: null, max: 200 }]],
  ["a wish that none meets", [color("Mauve"), color("Red")]],
  ["wishes that exclude each other", [color("Blue"), color("Red")]],
])("finds the head of the whole ranking, with %s", (_, rules) => {
  const { all } = selector.index;
  expect(judge(...rules).best(all, 5)).toEqual(
    judge(...rules)
      .best(all, 200)
      .slice(0, 5),
  );
});

it("trusts many good reviews over one perfect one", () => {
  const reviewed = [
    [5, 1],
    [4.6, 50],
    [2, 10],
  ].map(([average = 0, count = 0]) => ({ average, count, summary: null, likes: [] }));
  const few = treesOf(
    shop({ products: manyCoats(4).map((coat, at) => ({ ...coat, reviews: reviewed[at] ?? null })) }),
  ).selector;
  const ranked = new Judge(few, [], undefined).best(few.index.all, 4);
  expect(ranked.map(({ entry }) => entry.product.reviews?.average)).toEqual([4.6, 5, undefined, 2]);
});
