import * as z from "zod/mini";

/** Attaches the description that the JSON Schema shows in editors. */
export function about<Schema extends z.ZodMiniType>(description: string, schema: Schema): Schema {
  const copy = schema.clone();
  z.globalRegistry.add(copy, { description });
  return copy;
}

/** A field that may be left out or left empty. */
export function optional<Schema extends z.ZodMiniType>(
  description: string,
  schema: Schema,
): z.ZodMiniOptional<z.ZodMiniNullable<Schema>> {
  return about(description, z.optional(z.nullable(schema)));
}

/** One value, or a list of them. */
export function oneOrMore<Schema extends z.ZodMiniType>(
  schema: Schema,
): z.ZodMiniUnion<readonly [Schema, z.ZodMiniArray<Schema>]> {
  return z.union([schema, z.array(schema)]);
}

export function listOf<Item>(value: Item | Item[] | null | undefined): Item[] {
  if (value === null || value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

export const filled = z.string().check(z.regex(/\S/));

/** YAML reads `911` as a number, and nobody should have to quote it. */
export const text = z.union([filled, z.number()]);

export const attributeValue = z.union([filled, z.number(), z.boolean()]);

/** Booleans become the words that a shopper reads. */
export function textOf(value: string | number | boolean): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return String(value).trim();
}

export function textOrNull(value: string | number | null | undefined): string | null {
  return value === null || value === undefined ? null : textOf(value) || null;
}

const positiveId = z.int().check(z.minimum(1));

export const id = optional("A fixed id. By default it is derived from the entry's name or SKU.", positiveId);

export const reference = z.union([positiveId, filled]);

/** Shop APIs give prices as text. "1.234" and "4,50" are refused: their meaning depends on the country. */
export const amount = z.union([
  z.number().check(z.minimum(0)),
  z.string().check(z.regex(/^\d+(\.\d\d?)?$/, "must be a number such as 1249.50")),
]);

export function amountOf(value: number | string | null | undefined): number | null {
  return value === null || value === undefined ? null : Number(value);
}

export const header = {
  $schema: optional("The address of this schema, for editors.", z.string()),
  version: optional("The version of the format. Default: 1.", z.literal(1)),
};
