import type * as z from "zod/mini";

/** A setting that is wrong. The message names it. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
}

type Issue = z.core.$ZodIssue;

const TYPES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

function keyOf(path: readonly PropertyKey[]): string {
  return path
    .map((part, at) => (typeof part === "number" ? `[${part}]` : `${at ? "." : ""}${String(part)}`))
    .join("");
}

/** Values are never quoted, since they may be secrets. */
function complaint(issue: Issue): string {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? "is required" : `must be ${TYPES[issue.expected] ?? issue.expected}`;
    case "too_small":
      if (issue.origin === "array" || (issue.origin === "string" && issue.minimum === 1))
        return "must not be empty";
      return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}${issue.origin === "string" ? " characters long" : ""}`;
    case "too_big":
      return `must be at most ${issue.maximum}`;
    case "invalid_value":
      return `must be one of ${issue.values.map((value) => JSON.stringify(value)).join(", ")}`;
    default:
      return issue.message === "Invalid input" ? "is not valid" : issue.message;
  }
}

function describe(issue: Issue, parent: readonly PropertyKey[], name: (key: string) => string): string[] {
  const path = [...parent, ...issue.path];
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => `${name(keyOf([...path, key]))} is not a known setting`);
  }
  if (issue.code === "invalid_union") {
    const wrongType = ([first]: Issue[]): boolean =>
      first?.code === "invalid_type" && first.path.length === 0;
    const meant = issue.errors.find((issues) => !wrongType(issues)) ?? issue.errors[0];
    if (meant) return meant.flatMap((inner) => describe(inner, path, name));
  }
  return [`${name(keyOf(path)) || "The configuration"} ${complaint(issue)}`];
}

/** Throws one error that names every wrong key. `name` can say where a key came from. */
export function validate<Output>(
  schema: z.ZodMiniType<Output>,
  value: unknown,
  name: (key: string) => string = (key) => key,
): Output {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue) => describe(issue, [], name));
  throw new ConfigError(`Invalid configuration: ${problems.join("; ")}.`);
}
