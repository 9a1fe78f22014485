import { definitions } from "./definitions.js";
import type { MetadataSchema } from "./metadata.js";
import type { JsonSchema, JsonSchemaDraft } from "./schema-tree.js";

export interface JsonSchemaOptions {
  /** Default: "2020-12". */
  draft?: JsonSchemaDraft | undefined;
  /** The shop's schema for a query's `metadata`; it becomes `QueryMetadata`. Default: any object. */
  metadata?: MetadataSchema | undefined;
}

const drafts = new Map([
  ["2020-12", { $schema: "https://json-schema.org/draft/2020-12/schema", keyword: "$defs" }],
  ["draft-07", { $schema: "http://json-schema.org/draft-07/schema#", keyword: "definitions" }],
]);

/**
 * The whole protocol as one JSON Schema. Its root accepts a frame of either direction; the definitions
 * `ClientMessage` and `ServerMessage` accept one direction each.
 */
export function jsonSchema({ draft = "2020-12", metadata }: JsonSchemaOptions = {}): JsonSchema {
  const dialect = drafts.get(draft);
  if (!dialect) throw new TypeError(`draft must be "2020-12" or "draft-07", not ${JSON.stringify(draft)}`);
  const pointer = `#/${dialect.keyword}/`;
  return {
    $schema: dialect.$schema,
    title: "AislewireMessage",
    description: "One WebSocket text frame of the Aislewire protocol. String lengths count code points.",
    anyOf: [{ $ref: `${pointer}ClientMessage` }, { $ref: `${pointer}ServerMessage` }],
    [dialect.keyword]: definitions(draft, pointer, metadata),
  };
}
