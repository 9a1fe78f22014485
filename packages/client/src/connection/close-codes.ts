import type { CloseCode } from "@aislewire/protocol";
import { AislewireError } from "../error.js";

// Loose constants minify to numbers, while the protocol's table would bring every name into the bundle.
type Codes = typeof CloseCode;
export const LOST: Codes["LOST"] = 1006;
export const POLICY: Codes["POLICY"] = 1008;
export const TOO_LARGE: Codes["TOO_LARGE"] = 1009;
export const RESTARTING: Codes["RESTARTING"] = 1012;
export const TOKEN_EXPIRED: Codes["TOKEN_EXPIRED"] = 4001;
export const FULL: Codes["FULL"] = 4002;
export const FORBIDDEN_ORIGIN: Codes["FORBIDDEN_ORIGIN"] = 4003;
export const REPLACED: Codes["REPLACED"] = 4004;
export const FOREIGN_SESSION: Codes["FOREIGN_SESSION"] = 4005;

/** Trying again would be refused again. */
export const isRefusal = (code: number): boolean => code === POLICY || code === FORBIDDEN_ORIGIN;

const errorCodes: Record<number, string> = {
  [POLICY]: "UNAUTHORIZED",
  [TOKEN_EXPIRED]: "UNAUTHORIZED",
  [FOREIGN_SESSION]: "UNAUTHORIZED",
  [FORBIDDEN_ORIGIN]: "FORBIDDEN_ORIGIN",
  [FULL]: "SERVER_FULL",
};

/** What requests fail with when the client gives up after this close. */
export function closeError(code: number, reason: string, cause: unknown): AislewireError {
  const message = `Could not connect: ${reason || `the socket closed with code ${code}`}`;
  return new AislewireError(errorCodes[code] ?? "CONNECTION_FAILED", message, { cause });
}
