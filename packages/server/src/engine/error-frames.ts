import { BUSY_MESSAGE, type ErrorCode, type ErrorFrame } from "@aislewire/protocol";

export function errorFrame(code: ErrorCode, content: string, extra?: Partial<ErrorFrame>): ErrorFrame {
  return { type: "error", content, error_code: code, ...extra };
}

export function retryableError(code: ErrorCode, content: string, retryAfterMs: number): ErrorFrame {
  return errorFrame(code, content, { retryable: true, retry_after_ms: Math.ceil(retryAfterMs) });
}

export const BUSY = errorFrame("BUSY", BUSY_MESSAGE);
export const CANCELLED = errorFrame("CANCELLED", "The request was cancelled");
export const STORE_DOWN = retryableError("UNAVAILABLE", "The session store is unavailable; try again", 500);
export const RESTARTING = retryableError("UNAVAILABLE", "The server is restarting; try again", 100);
export const LEASE_LOST = retryableError(
  "UNAVAILABLE",
  "Another request took over the session; try again",
  100,
);

/** An error as JSON, naming the request that it answers. */
export function errorText(error: ErrorFrame, requestId: string | null): string {
  return JSON.stringify(requestId === null ? error : { ...error, request_id: requestId });
}

/** The request id of a frame that was refused before it was understood. */
export function requestIdIn(text: string | null): string | null {
  try {
    const id: unknown = JSON.parse(text ?? "").request_id;
    return typeof id === "string" && id.length <= 256 ? id : null;
  } catch {
    return null;
  }
}
