/** A JSON Schema, or a part of one. */
export interface JsonSchema {
  [keyword: string]: unknown;
}

export type JsonSchemaDraft = "2020-12" | "draft-07";

export function isSchema(value: unknown): value is JsonSchema {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const SCHEMA_MAPS = ["properties", "patternProperties", "$defs", "definitions", "dependentSchemas"];
const SCHEMA_HOLDERS = [
  ...["anyOf", "oneOf", "allOf", "not", "if", "then", "else"],
  ...["items", "prefixItems", "additionalItems", "contains", "additionalProperties", "propertyNames"],
];

/**
 * Copies a schema, passing each subschema through `change`, innermost first. It follows keywords and
 * not every object, since a `default` or a property's name may look like a keyword.
 */
export function rewrite(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    return isSchema(value) ? rewrite(value, change) : value;
  };
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (SCHEMA_HOLDERS.includes(keyword)) return [keyword, visit(value)];
    if (!SCHEMA_MAPS.includes(keyword) || !isSchema(value)) return [keyword, value];
    return [keyword, Object.fromEntries(Object.entries(value).map(([name, part]) => [name, visit(part)]))];
  });
  return change(Object.fromEntries(entries));
}

/** The subschemas under a keyword such as `properties`, by name. */
export function partsOf(schema: JsonSchema, keyword: string): Record<string, JsonSchema> {
  const parts = schema[keyword];
  const entries = Object.entries(isSchema(parts) ? parts : {});
  return Object.fromEntries(entries.flatMap(([name, part]) => (isSchema(part) ? [[name, part]] : [])));
}
