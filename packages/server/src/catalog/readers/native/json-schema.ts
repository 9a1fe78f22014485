import * as z from "zod/mini";
import { catalogSchema } from "./catalog-schema.js";
import { questionsSchema } from "./questions-schema.js";

// Draft 7 is the newest that every editor's YAML and JSON support reads.
const options = { io: "input", target: "draft-7" } as const;

export function nativeCatalogJsonSchema(): Record<string, unknown> {
  return { title: "Aislewire catalog", ...z.toJSONSchema(catalogSchema, options) };
}

export function questionsJsonSchema(): Record<string, unknown> {
  return { title: "Aislewire questions", ...z.toJSONSchema(questionsSchema, options) };
}
