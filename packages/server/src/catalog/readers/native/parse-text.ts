import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
} from "yaml";
import type { Path, Source } from "./problems.js";

/** The YAML parser needs about a hundred times a file's size in memory; JSON.parse does not. */
const MAX_YAML_LENGTH = 20_000_000;

/** Up to this length, JSON is checked for repeated keys too, which JSON.parse would drop in silence. */
const MAX_CHECKED_JSON_LENGTH = 1_000_000;

const NUMERIC_KEYS = new Set([
  "version",
  "id",
  "price",
  "regular_price",
  "min",
  "max",
  "average",
  "count",
  "weight",
]);
const TEXT_MAPPINGS = new Set(["attributes", "options"]);

/** YAML reads the SKU 00123 as 123 and the size 10.50 as 10.5. Where text is meant, the spelling is put back. */
function keepSpelling(document: Document): void {
  visit(document, {
    Scalar(role, node, ancestors) {
      if (typeof node.value !== "number" || node.source === undefined || String(node.value) === node.source)
        return;
      const keys = ancestors.flatMap((pair) =>
        isPair(pair) && isScalar(pair.key) ? [String(pair.key.value)] : [],
      );
      const [parent = "", key = ""] = [keys.at(-2), keys.at(-1)];
      const numeric = parent === "use_cases" || (NUMERIC_KEYS.has(key) && !TEXT_MAPPINGS.has(parent));
      if (role === "key" || !numeric) node.value = node.source;
    },
  });
}

/** The offset of the deepest part of the path that the document has. */
function offsetOf(document: Document, path: Path): number | undefined {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0];
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    const marker = pair ? pair.key : isSeq(node) && typeof key === "number" ? node.items[key] : undefined;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}

function parseYaml(text: string, name: string): { document: Document; lineOf(path: Path): number | null } {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: "error" });
  const [error] = document.errors;
  if (error) {
    const { line, col } = lineCounter.linePos(error.pos[0]);
    const cause = error.code === "MULTIPLE_DOCS" ? "The file must hold one document" : error.message;
    throw new Error(`${name}, line ${line}, column ${col}: ${cause}`);
  }
  const lineOf = (path: Path): number | null => {
    const offset = offsetOf(document, path);
    return offset === undefined ? null : lineCounter.linePos(offset).line;
  };
  return { document, lineOf };
}

function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function parseLargeJson(text: string, name: string): { value: unknown; source: Source } {
  let parsed: ReturnType<typeof parseYaml> | undefined;
  const lineOf = (path: Path): number | null => {
    if (text.length > MAX_YAML_LENGTH) return null;
    parsed ??= parseYaml(text, name);
    return parsed.lineOf(path);
  };
  try {
    return { value: JSON.parse(text), source: { name, lineOf } };
  } catch (error) {
    const position = /position (\d+)/.exec(causeOf(error))?.[1];
    const line = position ? `, line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new Error(`${name}${line}: ${causeOf(error)}`);
  }
}

/** Parses JSON or YAML, and keeps what is needed to tell the line of any value. */
export function parseText(raw: string, name: string): { value: unknown; source: Source } {
  const text = raw.replace(/^\uFEFF/, "").replace(/\r(?!\n)/g, "\n");
  if (text.length > MAX_CHECKED_JSON_LENGTH && /^\s*\{\s*"/.test(text)) return parseLargeJson(text, name);
  if (text.length > MAX_YAML_LENGTH) {
    throw new Error(
      `${name}: YAML is read up to ${MAX_YAML_LENGTH / 1e6} MB. Save a larger catalog as JSON.`,
    );
  }
  const { document, lineOf } = parseYaml(text, name);
  if (document.contents === null) throw new Error(`${name}: the file is empty`);
  keepSpelling(document);
  try {
    // One anchor may serve every product; aliases of aliases still cannot multiply past the file's length.
    return { value: document.toJS({ maxAliasCount: text.length }), source: { name, lineOf } };
  } catch (error) {
    throw new Error(`${name}: ${causeOf(error)}`);
  }
}
