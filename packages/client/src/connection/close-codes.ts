import { CloseCode } from "@aislewire/protocol";
import { AislewireError } from "../error.js";

/** Trying again would be refused again. */
export const isRefusal = (code: number): boolean =>
  code === CloseCode.POLICY || code === CloseCode.FORBIDDEN_ORIGIN;

const errorCodes: Record<number, string> = {
  [CloseCode.POLICY]: "UNAUTHORIZED",
  [CloseCode.TOKEN_EXPIRED]: "UNAUTHORIZED",
  [CloseCode.FOREIGN_SESSION]: "UNAUTHORIZED",
  [CloseCode.FORBIDDEN_ORIGIN]: "FORBIDDEN_ORIGIN",
  [CloseCode.FULL]: "SERVER_FULL",
};

/** What requests fail with when the client gives up after this close. */
export function closeError(code: number, reason: string, cause: unknown): AislewireError {
  const message = `Could not connect: ${reason || `the socket closed with code ${code}`}`;
  return new AislewireError(errorCodes[code] ?? "CONNECTION_FAILED", message, { cause });
}
