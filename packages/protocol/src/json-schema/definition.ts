import type * as z from "zod/mini";

/** What the JSON Schema says about a zod schema. None of it may reach the browser entry. */
export interface Definition {
  schema: z.core.$ZodType;
  description: string;
  /** A description for each field but `type`. It may hold more fields than the schema has. */
  fields?: Record<string, string>;
  /** Set on frames that only a socket opened with `?ext=1` carries. */
  extension?: true;
}

export type Definitions = Record<string, Definition>;
