import { expect, it } from "vitest";
import { createProduct } from "../catalog/model.js";
import { currencyAdvice } from "./currency-advice.js";

it("names the flag only where prices lack a currency", () => {
  const priced = (price: number | null) => [createProduct({ id: 1, sku: "a", name: "A", price })];
  expect(currencyAdvice({ currency: null, products: priced(5) })).toContain("--currency");
  expect(currencyAdvice({ currency: "EUR", products: priced(5) })).toBeNull();
  expect(currencyAdvice({ currency: null, products: priced(null) })).toBeNull();
});
