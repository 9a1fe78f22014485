import * as z from "zod/mini";

/**
 * An object whose unknown fields survive parsing, so that either side may grow. Its type lists only
 * the known fields: an index signature would let a misspelt field name compile.
 */
export function open<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape> {
  return z.looseObject(shape) as unknown as z.ZodMiniObject<Shape>;
}

/** A field that may be absent or null. Servers written in Python send null for what they leave out. */
export function maybe<Schema extends z.core.SomeType>(
  schema: Schema,
): z.ZodMiniOptional<z.ZodMiniNullable<Schema>> {
  return z.optional(z.nullable(schema));
}
