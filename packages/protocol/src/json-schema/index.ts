export { type AsyncApiOptions, asyncApiDocument } from "./async-api.js";
export { type JsonSchemaOptions, jsonSchema } from "./json-schema.js";
export { type MetadataSchema, metadataChecker } from "./metadata.js";
export type { JsonSchema, JsonSchemaDraft } from "./schema-tree.js";
