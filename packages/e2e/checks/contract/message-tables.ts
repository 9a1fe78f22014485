import type { Definitions } from "../../../protocol/src/json-schema/definition.js";
import { clientFrames, parts, serverFrames } from "../../../protocol/src/json-schema/definitions.js";
import { jsonSchema } from "../../../protocol/src/json-schema/index.js";
import { isSchema, type JsonSchema, partsOf } from "../../../protocol/src/json-schema/schema-tree.js";

const defined = partsOf(jsonSchema(), "$defs");
/** Every request that begins a turn has these, so the page lists them once. */
const COMMON = ["website_code", "current_page", "request_id", "sequence", "seen"];

function typeOf(schema: JsonSchema): string {
  if (typeof schema.$ref === "string") {
    const name = schema.$ref.replace("#/$defs/", "");
    return name in parts ? `[${name}](#${name.toLowerCase()})` : typeOf(defined[name] ?? {});
  }
  if (Array.isArray(schema.anyOf)) {
    const options = schema.anyOf.filter(isSchema).filter(({ type }) => type !== "null");
    return options.map(typeOf).join(" or ");
  }
  if (Array.isArray(schema.enum)) return schema.enum.map((value) => `\`${value}\``).join(" or ");
  if (isSchema(schema.items)) {
    return `list of ${typeOf(schema.items)}${schema.maxItems ? ` (up to ${schema.maxItems})` : ""}`;
  }
  if (isSchema(schema.additionalProperties)) return `map to ${typeOf(schema.additionalProperties)}`;
  const [type = "any"] = [schema.type].flat();
  if (schema.maxLength) return `${type} (${schema.minLength ?? 0}–${schema.maxLength})`;
  return schema.minimum === 0 ? `${type} ≥ 0` : `${type}`;
}

function table(schema: JsonSchema, listed: (field: string) => boolean): string[] {
  const required = [schema.required].flat();
  const rows = Object.entries(partsOf(schema, "properties"))
    .filter(([field, part]) => listed(field) && !("const" in part))
    .map(([field, part]) => {
      const name = required.includes(field) ? `**\`${field}\`**` : `\`${field}\``;
      return `| ${name} | ${typeOf(part)} | ${part.description} |`;
    });
  return rows.length > 0 ? ["| Field | Type | Meaning |", "|---|---|---|", ...rows, ""] : [];
}

function sections(definitions: Definitions): string[] {
  return Object.entries(definitions).flatMap(([name, { description, extension }]) => {
    const schema = defined[name] ?? {};
    const fields = partsOf(schema, "properties");
    const type = fields.type?.const;
    const lead = type ? `\`"type": "${type}"\`${extension ? ", an extension" : ""}. ` : "";
    const hasCommon = COMMON.every((field) => field in fields);
    return [
      `### ${name}`,
      lead + description,
      "",
      ...table(schema, (field) => !hasCommon || !COMMON.includes(field)),
    ];
  });
}

const START = "<!-- `npm run reports` writes the rest of this page from the schemas. -->";

/** The page with its generated half brought up to date. */
export function withMessageTables(page: string): string {
  if (!page.includes(START)) throw new Error(`The page lacks the line ${START}`);
  const onlyServer = Object.entries(serverFrames).filter(([name]) => !(name in clientFrames));
  return [
    page.slice(0, page.indexOf(START)) + START,
    "",
    "## Frames from the client",
    "Every request but `auth`, `cancel`, `ping` and `pong` also takes these fields:",
    "",
    ...table(defined.QueryRequest ?? {}, (field) => COMMON.includes(field)),
    ...sections(clientFrames),
    "## Frames from the server",
    "A server also sends [PingFrame](#pingframe) and [PongFrame](#pongframe).",
    "",
    ...sections(Object.fromEntries(onlyServer)),
    "## Objects",
    "",
    ...sections(parts),
  ].join("\n");
}

/** The wire schema without its prose, a line for each field, so that a change shows in a diff. */
export function wireReport(): string {
  const bare = (schema: unknown): string =>
    JSON.stringify(schema, (key, value) =>
      ["description", "title", "properties"].includes(key) ? undefined : value,
    );
  const lines = Object.entries(defined).flatMap(([name, schema]) => [
    `${name} ${bare(schema)}`,
    ...Object.entries(partsOf(schema, "properties")).map(([field, part]) => `  ${field} ${bare(part)}`),
  ]);
  return `${lines.join("\n").replaceAll("#/$defs/", "")}\n`;
}
