import { expect, it } from "vitest";
import { Catalog } from "../catalog/catalog.js";
import { readNativeCatalog } from "../catalog/readers/native/index.js";
import { demoCatalog } from "./index.js";

const catalog = new Catalog(readNativeCatalog(demoCatalog));

it("loads sixty products or more, with no warning", () => {
  expect(catalog.products.length).toBeGreaterThanOrEqual(60);
  expect(catalog.data.warnings).toEqual([]);
});

it("has the pages of the protocol's examples", () => {
  for (const url of ["/running-shoes/", "/shoes/running/"])
    expect(catalog.resolvePage(url)).toMatchObject({ category: { id: 2 } });
  expect(catalog.resolvePage("/products/trail-runner-pro/")).toMatchObject({
    product: { id: 123, sku: "RUN-TRAIL-01" },
  });
  expect(catalog.resolvePage("/products/shoe-001/")).toMatchObject({ product: { sku: "SHOE-001" } });
});

it("leads the examples' answers to a third question", () => {
  const questions = catalog.data.productTypes[0]?.questions ?? [];
  const next = (question: number, answer: number) =>
    questions.find(({ id }) => id === question)?.answers.find(({ id }) => id === answer)?.next;
  expect([next(1, 10), next(2, 25), next(3, 30)]).toEqual([2, 3, null]);
});
