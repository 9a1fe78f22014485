import { expect, it } from "vitest";
import type { Condition } from "../../../catalog/product-type.js";
import { category, product, shop, variant } from "../testing/shops.js";
import { treesOf } from "../trees.js";
import { leadingNumber, variantOf } from "./fact-index.js";

const { selector } = treesOf(
  shop({
    categories: [category(1, "Coats"), category(2, "Parkas", 1)],
    products: [
      product("plain", {
        price: 10,
        vendor: "Norr",
        type: "Cape",
        tags: ["Warm"],
        attributes: { length: ["50 CM"] },
      }),
      product("free", { attributes: JSON.parse('{"__proto__":["odd"]}') }),
      product("varied", {
        price: 20,
        categoryIds: [2],
        attributes: { size: ["S", "L"] },
        variants: [variant("small", { size: "S" }, { price: 20 }), variant("any-size", {})],
      }),
    ],
  }),
);

it.each<[Condition, string[]]>([
  [{ kind: "attribute", code: "length", anyOf: ["50cm"] }, ["plain"]],
  [{ kind: "attribute", code: "size", anyOf: ["L"] }, ["any-size"]],
  [{ kind: "attribute", code: "__proto__", anyOf: ["odd"] }, ["free"]],
  [{ kind: "attribute", code: "constructor", anyOf: ["odd"] }, []],
  [{ kind: "range", code: "length", min: 50, max: null }, ["plain"]],
  [{ kind: "range", code: "length", min: null, max: 50 }, []],
  [{ kind: "price", min: null, max: null }, ["plain", "small"]],
  [{ kind: "sku", anyOf: ["small", "plain", "gone"] }, ["plain", "small"]],
  [{ kind: "sku", anyOf: ["varied"] }, ["any-size", "small"]],
  [{ kind: "category", anyOf: [2] }, ["any-size", "small"]],
  [{ kind: "vendor", anyOf: ["norr"] }, ["plain"]],
  [{ kind: "type", anyOf: ["Cape"] }, ["plain"]],
  [{ kind: "tag", anyOf: ["Cold", "warm"] }, ["plain"]],
])("selects by %j", (condition, skus) => {
  const units = selector.where(condition);
  const selected = selector.index.owners.flatMap((entry, unit) =>
    units.has(unit) ? (variantOf(entry, unit) ?? entry.product).sku : [],
  );
  expect(selected.sort()).toEqual(skus);
});

it.each([
  ["280g", 280],
  ["1,200 W", 1200],
  ["2,5 l", 2.5],
  ["0,125 kg", 0.125],
  ["1 1/8 in", 1.125],
  ["32/34", 32],
  ["-5 °C", -5],
  ["Large", Number.NaN],
])("reads %s as %d", (value, number) => {
  expect(leadingNumber(value)).toBe(number);
});
