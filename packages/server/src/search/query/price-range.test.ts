import { expect, test } from "vitest";
import { fold } from "../text/fold.js";
import { extractPriceRange } from "./price-range.js";

function read(text: string, hasPrices = true): string {
  const { minPrice: min, maxPrice: max } = extractPriceRange(fold(text), hasPrices).range;
  return [
    min && `>${min.inclusive ? "=" : ""}${min.amount}`,
    max && `<${max.inclusive ? "=" : ""}${max.amount}`,
  ]
    .filter(Boolean)
    .join(" ");
}

test.each([
  ["jacket under $50", "<50"],
  ["under 50 in blue", "<50"],
  ["less than 49.99 dollars", "<49.99"],
  ["no more than $1,200", "<=1200"],
  ["$50 or less", "<=50"],
  ["over $20 and under $40", ">20 <40"],
  ["between 40 and 20", ">=20 <=40"],
  ["$20-$40", ">=20 <=40"],
  ["around €100", ">=80 <=120"],
  ["below 2k", "<2000"],
  ["moins de 49,90 €", "<49.9"],
  ["wydech do 10 000 zł", "<=10000"],
  ["od 500 do 1500 Kč", ">=500 <=1500"],
  ["boty do 900kč", "<=900"],
  ["do 900 Kč", "<=900"],
])("reads the price in %s", (text, range) => {
  expect(read(text)).toBe(range);
});

test.each([
  "air max 90",
  "under 50 lbs",
  "over 25 cu. ft.",
  'under 3/4"',
  "under 280g",
  "golf do 2015",
  "size 10-12",
  "thunder 50",
  "up to 4 people",
  "for kids under 5 years",
  "tent for more than 4 people",
])("finds no price in %s", (text) => {
  expect(read(text)).toBe("");
});

test("a catalog without prices needs a currency", () => {
  expect([read("under 50", false), read("under $50", false)]).toEqual(["", "<50"]);
});
