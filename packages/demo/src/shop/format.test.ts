import { expect, it } from "vitest";
import { formatPrice } from "./format.js";

it.each([
  [1249.5, "USD", "en-US", "$1,249.50"],
  [16056.13, "PLN", "pl", "16\u00a0056,13\u00a0zł"],
  [500, "JPY", "en", "¥500"],
  [34, null, "en", "34.00"],
  [34, "not a code", "en", "34.00"],
])("writes %d %s in %s as %s", (amount, currency, language, text) => {
  expect(formatPrice(amount, currency, language)).toBe(text);
});

it("survives a malformed language", () => {
  expect(formatPrice(5, "EUR", "en_US!")).toContain("5");
});
