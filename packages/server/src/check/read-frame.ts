import { type ServerMessage, safeParseServerMessage } from "@aislewire/protocol";
import { Finding, must } from "./finding.js";

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * The guide gives no shape for `variant_match` or for the items of a search's payloads, so only a
 * server that announced the extensions is held to ours. This blanks them for any other.
 */
function withoutOwnShapes(text: string): unknown {
  const frame: unknown = JSON.parse(text, (key, value) => (key === "variant_match" ? null : value));
  if (!isObject(frame)) return frame;
  if ((frame.type === "products" || frame.type === "recommendations") && Array.isArray(frame.content)) {
    return { ...frame, content: [] };
  }
  if (frame.type === "discovery_question" && (frame.content === null || isObject(frame.content))) {
    return { ...frame, content: { id: 0, question: "", answers: [], category_url: "" } };
  }
  return frame;
}

/** A frame as it was received, for a report. */
export function asReceived(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Parses a server's frame, or fails the rule. An unknown type gives `{ type: "unknown" }`. */
export function readFrame(text: string, extended: boolean): ServerMessage | { type: "unknown" } {
  const received = asReceived(text);
  must(isObject(received), "a frame is not a JSON object", received);
  let result = safeParseServerMessage(received);
  if (!result.success && !extended) result = safeParseServerMessage(withoutOwnShapes(text));
  if (result.success) return result.data;
  if (result.error.kind === "unknown_type") return { type: "unknown" };
  throw new Finding("fail", `invalid frame: ${result.error.message}`, received);
}
