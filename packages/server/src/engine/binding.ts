import { quoted, TurnError } from "../agents/turn-error.js";
import type { Runtime } from "./runtime.js";
import type { Website } from "./website.js";

/** The website of a request, given the one that its session is bound to. */
export function bindWebsite(
  runtime: Runtime,
  code: string | null | undefined,
  bound: string | null,
): { key: string; website: Website } {
  const key = code ? runtime.keyOf(code) : bound;
  if (key === null) throw new TurnError("INVALID_PAYLOAD", "website_code is required");
  const website = runtime.websites.get(key);
  if (!website)
    throw new TurnError("INVALID_WEBSITE", `website_code ${quoted(code || key)} is not recognized`);
  if (bound !== null && key !== bound) {
    throw new TurnError(
      "WEBSITE_MISMATCH",
      `website_code ${quoted(website.code)} differs from the one that this session is bound to`,
    );
  }
  return { key, website };
}
