import { expect, it } from "vitest";
import { factKey, nameKey } from "./spelling.js";

it.each([
  ["Lock", "LOCKS"],
  ["Accessory", "Accessories"],
  ["Hoodie", "Hoodies"],
  ["Watch", "Watches"],
  ["Dress", "Dresses"],
  ["T-Shirts", "Tshirt"],
  ["Off White", "off-white"],
  ["Dark Grey", "Dark Gray"],
  ["Men's", "Men"],
  ["Bed & Bath", "Bed and Bath"],
  ["Black / Red", "Black/Red"],
  ["50 cm", "50CM"],
])("takes %s and %s for one value", (a, b) => {
  expect(factKey(a)).toBe(factKey(b));
});

it.each([
  ["XS", "X"],
  ["GT", "GTS"],
  ["iPhone 6", "iPhone 6s"],
  ["1 1/2", "11/2"],
  ["A", "A-"],
  ["-5", "5"],
  ["S/M", "SM"],
])("keeps %s and %s apart", (a, b) => {
  expect(factKey(a)).not.toBe(factKey(b));
});

it("keeps a name's words apart", () => {
  expect(nameKey("Kid’s T-Shirts (2)")).toBe("kid t shirt 2");
});
