import type * as z from "zod/mini";

/** Why a frame was refused. Readers skip `unknown_type`, since the other side may be newer. */
export type ProtocolErrorKind = "not_json" | "not_object" | "unknown_type" | "invalid_field";

/** A frame that breaks the protocol. */
export class ProtocolError extends Error {
  override readonly name = "ProtocolError";

  constructor(
    message: string,
    readonly kind: ProtocolErrorKind,
    /** The path of the offending field, such as `["products", 0, "sku"]`. Empty when it is the whole frame. */
    readonly path: readonly PropertyKey[] = [],
  ) {
    super(message);
  }
}

export type ParseResult<Message> =
  { success: true; data: Message } | { success: false; error: ProtocolError };

type Issue = z.core.$ZodIssue;

/** zod/mini ships no messages, and its English locale would cost the browser a kilobyte. */
function complaint(issue: Issue): string {
  switch (issue.code) {
    case "invalid_type":
      return `must be of type ${issue.expected.replace("record", "object")}`;
    case "too_small":
      return issue.origin === "string" ? "must not be empty" : `must be at least ${issue.minimum}`;
    case "too_big":
      return `must be at most ${issue.maximum}${issue.origin === "string" ? " characters" : ""}`;
    case "invalid_value":
      return `must be one of ${issue.values.join(", ")}`;
    default:
      return "is not valid";
  }
}

function failure(...args: ConstructorParameters<typeof ProtocolError>): ParseResult<never> {
  return { success: false, error: new ProtocolError(...args) };
}

/** Parses a frame with the first of the candidate unions that accepts it. */
export function parseWith<Message>(
  input: unknown,
  candidates: (frame: object) => readonly z.ZodMiniType<Message>[],
): ParseResult<Message> {
  let frame = input;
  if (typeof input === "string") {
    try {
      frame = JSON.parse(input);
    } catch {
      return failure("The frame is not valid JSON", "not_json");
    }
  }
  if (typeof frame !== "object" || frame === null || Array.isArray(frame)) {
    return failure("The frame must be a JSON object", "not_object");
  }
  if (!("type" in frame) || typeof frame.type !== "string") {
    return failure("type is required and must be a string", "invalid_field", ["type"]);
  }
  let issue: Issue | undefined;
  for (const schema of candidates(frame)) {
    const result = schema.safeParse(frame);
    if (result.success) return result;
    issue ??= result.error.issues.find((found) => found.path[0] !== "type");
  }
  if (!issue)
    return failure(`Unknown type ${JSON.stringify(frame.type.slice(0, 64))}`, "unknown_type", ["type"]);
  const value = issue.path.reduce<unknown>((parent, key) => Reflect.get(Object(parent), key), frame);
  const field = issue.path.join(".").slice(0, 128);
  return failure(
    `${field} ${value === undefined ? "is required" : complaint(issue)}`,
    "invalid_field",
    issue.path,
  );
}

export function unwrap<Message>(result: ParseResult<Message>): Message {
  if (result.success) return result.data;
  throw result.error;
}
