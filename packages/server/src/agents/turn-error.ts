import type { ErrorCode } from "@aislewire/protocol";
import type { Catalog } from "../catalog/catalog.js";
import type { Website } from "../engine/website.js";

/** Ends a turn with this code and message. Any other exception reaches the shopper only as `INTERNAL`. */
export class TurnError extends Error {
  override readonly name = "TurnError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Quotes a shopper's value in an error message, without letting it grow the frame. */
export function quoted(value: string | number): string {
  const text = String(value);
  return JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}…` : text);
}

/** The built-in agents need a catalog. */
export function catalogOf(website: Website): Catalog {
  if (website.catalog) return website.catalog;
  throw new TurnError("INVALID_WEBSITE", `Website ${quoted(website.code)} has no catalog for this request`);
}
