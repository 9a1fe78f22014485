import { CloseCode } from "@aislewire/protocol";
import type { JWTVerifyGetKey } from "jose";
import type { User } from "../agents/agent.js";
import type { JwtOptions } from "../config/options.js";
import type { Denial } from "./denial.js";

export const EXPIRED: Denial = {
  kind: "token_expired",
  code: CloseCode.TOKEN_EXPIRED,
  reason: "The token has expired",
};

/** The token may well be good, so the client is told to come back, not to give up. */
export const UNCHECKABLE: Denial = {
  kind: "auth_unavailable",
  code: CloseCode.FULL,
  reason: "Credentials cannot be checked at the moment",
};

export function badToken(cause?: string): Denial {
  return {
    kind: "bad_token",
    code: CloseCode.POLICY,
    reason: `The token is not valid${cause ? `: ${cause}` : ""}`,
  };
}

class KeysUnavailable extends Error {}

function listOf(value: string | readonly string[] | undefined): string[] | undefined {
  return value === undefined ? undefined : [value].flat();
}

export async function createJwtVerifier(
  options: JwtOptions,
  onError: (error: unknown) => void,
): Promise<(token: string) => Promise<User | Denial>> {
  const { createRemoteJWKSet, errors, jwtVerify } = await import("jose");
  const secret = new TextEncoder().encode(options.secret);
  const keySet = options.jwksUrl === undefined ? null : createRemoteJWKSet(new URL(options.jwksUrl));
  const getKey: JWTVerifyGetKey = async (header, token) => {
    try {
      return keySet ? await keySet(header, token) : secret;
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys)
        throw cause;
      throw new KeysUnavailable("The JWT key set could not be fetched", { cause });
    }
  };
  const checks = {
    algorithms: listOf(options.algorithms) ?? (keySet ? ["RS256", "ES256"] : ["HS256"]),
    issuer: listOf(options.issuer),
    audience: listOf(options.audience),
    // An issuer whose clock runs ahead would otherwise have its fresh tokens refused for good.
    clockTolerance: 30,
  };
  const userClaim = options.userClaim ?? "sub";

  return async (token) => {
    try {
      const { payload } = await jwtVerify(token, getKey, checks);
      const id = payload[userClaim];
      if (!Number.isSafeInteger(id) && (typeof id !== "string" || id === ""))
        return badToken(`no "${userClaim}" claim`);
      return {
        id: String(id),
        claims: payload,
        expiresAt: payload.exp === undefined ? undefined : payload.exp * 1000,
      };
    } catch (error) {
      if (error instanceof errors.JWTExpired) return EXPIRED;
      if (error instanceof errors.JWTClaimValidationFailed) return badToken(`wrong "${error.claim}" claim`);
      if (error instanceof errors.JOSEAlgNotAllowed) return badToken("its algorithm is not allowed");
      if (!(error instanceof KeysUnavailable)) return badToken();
      onError(error);
      return UNCHECKABLE;
    }
  };
}
