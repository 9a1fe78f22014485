/**
 * A description of a JSON value. Zod's runtime would be over a third of the browser budget, so the client
 * checks frames against these, and `frame-shapes.test.ts` holds them equal to the protocol's zod schemas.
 */
export type Shape =
  | "string"
  | "number"
  | "integer"
  | "boolean"
  | "unknown"
  | readonly [kind: "maybe" | "array" | "record", inner: Shape]
  | readonly [kind: "union", options: readonly Shape[]]
  | { readonly [field: string]: Shape };

export const maybe = (shape: Shape): Shape => ["maybe", shape];
export const list = (shape: Shape): Shape => ["array", shape];
export const text = maybe("string");
export const integer = maybe("integer");
export const amount = maybe("number");
export const flag = maybe("boolean");

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** The path of the first part of a value that does not fit its shape, or null when all of it does. */
export function findFault(shape: Shape, value: unknown): string[] | null {
  if (typeof shape === "string") {
    const fits =
      shape === "integer"
        ? Number.isSafeInteger(value)
        : shape === "number"
          ? Number.isFinite(value)
          : shape === "unknown" || typeof value === shape;
    return fits ? null : [];
  }
  if (!isList(shape)) {
    if (!isRecord(value)) return [];
    for (const field in shape) {
      const fault = findFault(shape[field] ?? "unknown", value[field]);
      if (fault) return [field, ...fault];
    }
    return null;
  }
  if (shape[0] === "maybe") return value == null ? null : findFault(shape[1], value);
  if (shape[0] === "union") return shape[1].some((option) => !findFault(option, value)) ? null : [];
  if (!(shape[0] === "array" ? isList(value) : isRecord(value))) return [];
  for (const [key, item] of Object.entries(Object(value))) {
    const fault = findFault(shape[1], item);
    if (fault) return [key, ...fault];
  }
  return null;
}
