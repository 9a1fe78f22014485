import { CloseCode, MAX_SESSION_ID_LENGTH } from "@aislewire/protocol";
import type { Endpoint, Refusal, SocketTarget } from "./options.js";

const ENDPOINTS: readonly Endpoint[] = [
  "unified",
  "search",
  "category-recommendations",
  "product-recommendations",
];

function refuse(reason: string): Refusal {
  return { code: CloseCode.POLICY, reason };
}

/** Reads a socket's path and query. Null when the path is none of the endpoints. */
export function parseSocketTarget(url: string): SocketTarget | Refusal | null {
  const match = /^\/ws\/([a-z-]+)(?:\/([^/?]*)\/?)?(?:\?(.*))?$/s.exec(url);
  const endpoint = ENDPOINTS.find((name) => name === match?.[1]);
  if (!match || !endpoint) return null;
  let sessionId: string;
  try {
    sessionId = decodeURIComponent(match[2] ?? "");
  } catch {
    return refuse("session_id is not valid percent-encoding");
  }
  if (sessionId === "") return refuse("session_id is required");
  if ([...sessionId].length > MAX_SESSION_ID_LENGTH) {
    return refuse(`session_id must be at most ${MAX_SESSION_ID_LENGTH} characters`);
  }
  // SQLite ends a string at NUL, so two ids could name one session.
  if (/\p{Cc}/u.test(sessionId)) return refuse("session_id must not contain control characters");
  const query = new URLSearchParams(match[3]);
  const since = Number(query.get("since") ?? Number.NaN);
  return {
    endpoint,
    sessionId,
    extended: query.get("ext") === "1",
    websiteCode: query.get("website_code"),
    since: Number.isSafeInteger(since) ? since : null,
  };
}
