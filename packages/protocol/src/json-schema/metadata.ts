import { en } from "zod/locales";
import * as z from "zod/mini";
import { zodToJsonSchema } from "zod-to-json-schema";
import { type JsonSchema, type JsonSchemaDraft, rewrite } from "./schema-tree.js";

interface Issue {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

/** A shop's schema for a query's `metadata`: Zod 4 (classic or mini) or Zod 3, with no async refinement. */
export interface MetadataSchema {
  safeParse(value: unknown): { success: boolean; error?: { issues: readonly Issue[] } | undefined };
}

type Zod3Schema = Parameters<typeof zodToJsonSchema>[0];

/** Looks at the structure, since the shop's copy of zod need not be ours. */
function isZod4(schema: object): schema is z.core.$ZodType {
  return "_zod" in schema;
}

function isZod3(schema: object): schema is Zod3Schema {
  return "_def" in schema && "safeParse" in schema;
}

function assertZod(schema: unknown): void {
  if (typeof schema === "object" && schema !== null && (isZod4(schema) || isZod3(schema))) return;
  throw new TypeError("metadata must be a Zod 4 or Zod 3 schema, such as z.object({ … })");
}

/** Makes a function that says what is wrong with a query's `metadata`, or gives null when nothing is. */
export function metadataChecker(schema: MetadataSchema): (value: unknown) => string | null {
  assertZod(schema);
  // Without a locale, every message of zod/mini is "Invalid input". The schema's own messages still win.
  const error = en().localeError;
  return (value) => {
    const result = isZod4(schema) ? z.safeParse(schema, value, { error }) : schema.safeParse(value);
    if (result.success) return null;
    const issue: Issue | undefined = result.error?.issues[0];
    const field = ["metadata", ...(issue?.path ?? []).map(String)].join(".");
    // Keys and messages may quote what the client sent.
    return `${field.slice(0, 128)}: ${(issue?.message ?? "Invalid input").slice(0, 256)}`;
  };
}

/** zod-to-json-schema writes tuples as draft-07 does, and 2020-12 renamed both of their keywords. */
function withPrefixItems(schema: JsonSchema): JsonSchema {
  const { items, additionalItems, ...rest } = schema;
  if (!Array.isArray(items)) return schema;
  return {
    ...rest,
    prefixItems: items,
    ...(additionalItems === undefined ? {} : { items: additionalItems }),
  };
}

function convert(schema: MetadataSchema, draft: JsonSchemaDraft): JsonSchema {
  if (isZod4(schema)) {
    const target = draft === "2020-12" ? "draft-2020-12" : draft;
    return { ...z.toJSONSchema(schema, { target, io: "input", unrepresentable: "any" }) };
  }
  if (!isZod3(schema)) return {};
  // "strict": Zod 3 strips unknown keys by default, so only a strict object refuses them.
  const converted = zodToJsonSchema(schema, { pipeStrategy: "input", removeAdditionalStrategy: "strict" });
  if (draft === "draft-07") return { ...converted };
  return rewrite({ ...converted }, (part) => {
    const ref = typeof part.$ref === "string" && part.$ref.replace(/\/items(?=\/\d+(\/|$))/g, "/prefixItems");
    return withPrefixItems(ref ? { ...part, $ref: ref } : part);
  });
}

/** The JSON Schema of a shop's metadata, with its references moved to where it will stand: `pointer`. */
export function metadataDefinition(
  schema: MetadataSchema,
  draft: JsonSchemaDraft,
  pointer: string,
): JsonSchema {
  assertZod(schema);
  const { $schema: _draft, $id: _id, ...converted } = convert(schema, draft);
  return rewrite(converted, (part) =>
    typeof part.$ref === "string" && part.$ref.startsWith("#")
      ? { ...part, $ref: pointer + part.$ref.slice(1) }
      : part,
  );
}
