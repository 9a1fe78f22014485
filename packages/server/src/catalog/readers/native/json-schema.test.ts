import { expect, it } from "vitest";
import * as z from "zod";
import { demoCatalog } from "../../../demo-shop/index.js";
import { nativeCatalogJsonSchema, questionsJsonSchema } from "./json-schema.js";

function undescribed(schema: unknown): string[] {
  if (typeof schema !== "object" || schema === null) return [];
  const fields = Object.entries<{ description?: string }>(Reflect.get(schema, "properties") ?? {});
  return [
    ...fields.flatMap(([name, field]) => (field.description ? [] : [name])),
    ...Object.values(schema).flatMap(undescribed),
  ];
}

it("describes every field", () => {
  expect(nativeCatalogJsonSchema()).toHaveProperty("properties.products.items.required", ["sku", "name"]);
  expect(undescribed([nativeCatalogJsonSchema(), questionsJsonSchema()])).toEqual([]);
});

it("accepts the demo shop, and refuses an unknown key", () => {
  const schema = z.fromJSONSchema(nativeCatalogJsonSchema());
  expect(schema.safeParse(demoCatalog).error).toBeUndefined();
  expect(schema.safeParse({ products: [{ sku: "A", name: "A", pirce: 1 }] }).success).toBe(false);
});
