import { expect, it } from "vitest";
import { shop } from "./discovery/testing/shops.js";
import { formatPrice } from "./format-price.js";

it.each([
  ["USD", null, 50, "$50"],
  ["USD", null, 1249.5, "$1,249.50"],
  ["EUR", "de", 1249.5, "1.249,50\u00a0€"],
  [null, null, 19.9, "19.90"],
  ["dollars", "no such_language", 5, "5"],
])("writes a price in %s for %s", (currency, language, amount, text) => {
  expect(formatPrice(amount, shop({ currency }, { language }))).toBe(text);
});
