import type { ErrorCode } from "@aislewire/protocol";

/** The codes that the client itself raises. */
export type ClientErrorCode =
  | "CANCELLED"
  | "CLOSED"
  | "CONNECTION_FAILED"
  | "CONNECTION_LOST"
  | "FORBIDDEN_ORIGIN"
  | "FRAME_TOO_LARGE"
  | "INVALID_FRAME"
  | "INVALID_OPTIONS"
  | "NO_PRODUCT_TYPE"
  | "SERVER_ERROR"
  | "SERVER_FULL"
  | "TIMEOUT"
  | "UNAUTHORIZED";

/** A code of the client's, or the server's `error_code`, which may be any string. */
export type AislewireErrorCode = ClientErrorCode | ErrorCode | (string & {});

/** Every failure that the client reports. */
export class AislewireError extends Error {
  override readonly name = "AislewireError";
  readonly code: AislewireErrorCode;
  /** How long the server asked to be left alone, when that was longer than the client waits. */
  readonly retryAfterMs: number | undefined;

  constructor(
    code: AislewireErrorCode,
    message: string,
    options?: { cause?: unknown; retryAfterMs?: number | undefined },
  ) {
    super(message, options);
    this.code = code;
    this.retryAfterMs = options?.retryAfterMs;
  }
}

export function cancelled(): AislewireError {
  return new AislewireError("CANCELLED", "The request was cancelled");
}
