import * as z from "zod/mini";
import { ClientMessage } from "../client-message.js";
import * as unions from "../server-message.js";
import type { Definition, Definitions } from "./definition.js";
import { frameDefinitions, heartbeatDefinitions } from "./frame-definitions.js";
import { type MetadataSchema, metadataDefinition } from "./metadata.js";
import { partDefinitions } from "./part-definitions.js";
import { requestDefinitions, requestPartDefinitions, scalarDefinitions } from "./request-definitions.js";
import { isSchema, type JsonSchema, type JsonSchemaDraft, partsOf, rewrite } from "./schema-tree.js";

export const clientFrames: Definitions = { ...requestDefinitions, ...heartbeatDefinitions };
export const serverFrames: Definitions = { ...frameDefinitions, ...heartbeatDefinitions };
export const parts: Definitions = { ...requestPartDefinitions, ...partDefinitions };

const all: Definitions = {
  ClientMessage: { schema: ClientMessage, description: "Any frame that a client sends." },
  ServerMessage: {
    // The parser's union nests three that overlap. A flat list generates simpler code.
    schema: z.union([
      ...new Set(unions.ServerMessage.def.options.flatMap((union) => [...union.def.options])),
    ]),
    description: "Any frame that a server sends. `recommendations` has two shapes, one for each flow.",
  },
  ConnectionMessage: { schema: unions.ConnectionMessage, description: "A server's frames outside any turn." },
  SearchMessage: { schema: unions.SearchMessage, description: "The frames of a search." },
  DiscoveryMessage: {
    schema: unions.DiscoveryMessage,
    description: "The frames of a category's or a product's discovery.",
  },
  PlatformMessage: {
    schema: unions.PlatformMessage,
    description: "The frames of a platform resolution and of the discovery that it hands off to.",
  },
  ...clientFrames,
  ...serverFrames,
  ...parts,
  ...scalarDefinitions,
};

/** Says the same in the forms from which generators make plain fields, and not a class per field. */
function simplify(schema: JsonSchema): JsonSchema {
  const { anyOf, propertyNames, ...rest } = schema;
  if (isSchema(rest.additionalProperties) && Object.keys(rest.additionalProperties).length === 0) {
    rest.additionalProperties = true;
  }
  // Every key is a string anyway.
  if (isSchema(propertyNames) && Object.keys(propertyNames).length > 1) rest.propertyNames = propertyNames;
  if (Array.isArray(rest.type) && rest.type.filter((type) => type !== "null").length > 1) {
    // Ajv's strict mode allows a list of types only to add null.
    return { anyOf: rest.type.map((type) => ({ type })) };
  }
  if (!Array.isArray(anyOf)) return rest;
  const options = anyOf.flatMap((option) => (isSchema(option) && option.anyOf) || option).filter(isSchema);
  const [first, second] = options;
  const nullable = options.length === 2 && typeof first?.type === "string" && second?.type === "null";
  // datamodel-code-generator forgets the values' type in a map whose own type is a list.
  return nullable && !("enum" in first) && first.type !== "object"
    ? { ...rest, ...first, type: [first.type, "null"] }
    : { ...rest, anyOf: options };
}

function describe(name: string, { description, fields = {} }: Definition, schema: JsonSchema): JsonSchema {
  const { $schema: _draft, $id: _id, id: _name, ...body } = rewrite(schema, simplify);
  const properties = Object.entries(partsOf(body, "properties")).map(([field, part]) => [
    field,
    fields[field] ? { description: fields[field], ...part } : part,
  ]);
  return {
    title: name,
    description,
    ...body,
    ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
  };
}

/** Every named schema of the protocol. `pointer` says where they will stand, such as `#/$defs/`. */
export function definitions(
  draft: JsonSchemaDraft,
  pointer: string,
  metadata?: MetadataSchema,
): Record<string, JsonSchema> {
  // Not zod's global registry, which belongs to the application.
  const registry = z.registry<{ id: string }>();
  for (const [id, { schema }] of Object.entries(all)) registry.add(schema, { id });
  const { schemas } = z.toJSONSchema(registry, {
    target: draft === "2020-12" ? "draft-2020-12" : draft,
    io: "input",
    uri: (id) => pointer + id,
  });
  const named = Object.fromEntries(
    Object.entries(all).map(([name, definition]) => [name, describe(name, definition, { ...schemas[name] })]),
  );
  if (!metadata || !named.QueryRequest) return named;
  const $ref = `${pointer}QueryMetadata`;
  const properties = partsOf(named.QueryRequest, "properties");
  properties.metadata = {
    description: properties.metadata?.description,
    anyOf: [{ $ref }, { type: "null" }],
  };
  return {
    ...named,
    QueryRequest: { ...named.QueryRequest, properties },
    QueryMetadata: {
      title: "QueryMetadata",
      description: "What this shop accepts as a query's `metadata`.",
      ...metadataDefinition(metadata, draft, $ref),
      type: "object",
    },
  };
}
