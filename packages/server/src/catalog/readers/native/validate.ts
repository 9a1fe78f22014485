import type * as z from "zod/mini";
import { editDistance } from "../../../agents/platform/edit-distance.js";
import { type Path, type Problems, shown } from "./problems.js";

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a mapping",
  record: "a mapping",
};

function valueAt(document: unknown, path: Path): unknown {
  return path.reduce<unknown>((parent, key) => Reflect.get(Object(parent), key), document);
}

/** The types that a union's branch wants, when the value is of none of them. Null when it is. */
function wantedTypes(branch: readonly Issue[]): string[] | null {
  const [issue] = branch;
  if (!issue || issue.path.length > 0) return null;
  if (issue.code === "invalid_type") return [TYPE_NAMES[issue.expected] ?? issue.expected];
  if (issue.code !== "invalid_union") return null;
  const nested = issue.errors.map(wantedTypes);
  return nested.includes(null) ? null : nested.flatMap((types) => types ?? []);
}

function complaint(issue: Issue, value: unknown): string {
  const types = wantedTypes([{ ...issue, path: [] }]);
  if (types) {
    if (value === undefined || value === null) return "is required";
    return `must be ${[...new Set(types)].join(" or ")}, not ${shown(value)}`;
  }
  switch (issue.code) {
    case "too_small":
      if (issue.origin === "array") return "must not be empty";
      return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}, not ${shown(value)}`;
    case "too_big":
      return `must be at most ${issue.maximum}, not ${shown(value)}`;
    case "invalid_value":
      return `must be ${issue.values.join(" or ")}, not ${shown(value)}`;
    case "invalid_key":
      return "must not have an empty name";
    default:
      if (issue.message.startsWith("must ")) return `${issue.message}, not ${shown(value)}`;
      return String(value).trim() === "" ? "must not be empty" : `is not valid: ${shown(value)}`;
  }
}

/** The keys that the schema allows in the mapping at a path. */
function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const [key, ...rest] = path;
  switch (def.type) {
    case "optional":
    case "nullable":
      return keysAt(def.innerType, path);
    case "union":
      return def.options.flatMap((option) => keysAt(option, path));
    case "array":
      return typeof key === "number" ? keysAt(def.element, rest) : [];
    case "record":
      return key === undefined ? [] : keysAt(def.valueType, rest);
    case "object": {
      if (key === undefined) return Object.keys(def.shape);
      const field = def.shape[String(key)];
      return field ? keysAt(field, rest) : [];
    }
    default:
      return [];
  }
}

function advice(key: string, known: readonly string[]): string {
  const plain = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[^a-z]|s$/g, "")
      .replace(/ie$/, "y");
  const near =
    known.find((name) => plain(name) === plain(key)) ??
    known.find((name) => editDistance(plain(name), plain(key), 1) <= 1);
  return near ? `did you mean "${near}"?` : `the keys here are ${known.join(", ")}`;
}

/** Checks a document's shape, and throws every fault with its place. */
export function validate<Document>(
  schema: z.ZodMiniType<Document>,
  value: unknown,
  problems: Problems,
): Document {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const report = (issue: Issue, base: Path): void => {
    const path = [...base, ...issue.path];
    const meant = issue.code === "invalid_union" && issue.errors.find((branch) => !wantedTypes(branch));
    if (meant) {
      for (const inner of meant) report(inner, path);
    } else if (issue.code === "unrecognized_keys") {
      const known = keysAt(schema, path);
      for (const key of issue.keys)
        problems.error([...path, key], `is not a known key; ${advice(key, known)}`);
    } else {
      problems.error(path, complaint(issue, valueAt(value, path)));
    }
  };
  // A newer format would otherwise be refused with a list of unknown keys.
  const newer = result.error.issues.find((issue) => issue.path[0] === "version");
  for (const issue of newer ? [newer] : result.error.issues) report(issue, []);
  throw problems.failure();
}
