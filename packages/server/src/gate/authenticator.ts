import type { IncomingHttpHeaders } from "node:http";
import type { User } from "../agents/agent.js";
import type { AuthOptions, Credentials } from "../config/options.js";
import { type Denial, isDenial } from "./denial.js";
import { badToken, createJwtVerifier, EXPIRED, UNCHECKABLE } from "./jwt.js";
import { within } from "./within.js";

export function bearerToken(headers: IncomingHttpHeaders): string | null {
  return /^bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1] ?? null;
}

function cookieValue(header: string | undefined, name: string): string | null {
  const pair = header?.split(";").find((part) => part.trim().startsWith(`${name}=`));
  const value = pair
    ?.trim()
    .slice(name.length + 1)
    .replace(/^"(.*)"$/, "$1");
  if (!value) return null;
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

/** Turns credentials into a user. */
export class Authenticator {
  readonly required: boolean;
  readonly timeoutMs: number;

  private constructor(
    private readonly options: AuthOptions,
    private readonly verifyJwt: ((token: string) => Promise<User | Denial>) | null,
    private readonly onError: (error: unknown) => void,
  ) {
    this.required = options.required ?? false;
    this.timeoutMs = options.timeoutMs ?? 10_000;
  }

  static async create(options: AuthOptions, onError: (error: unknown) => void): Promise<Authenticator> {
    return new Authenticator(
      options,
      options.jwt ? await createJwtVerifier(options.jwt, onError) : null,
      onError,
    );
  }

  /** Null when the request names no user. `authMayFollow` says that the client can still send an `auth` message. */
  async ofRequest(
    request: { url?: string | undefined; headers: IncomingHttpHeaders },
    { trustedOrigin, authMayFollow }: { trustedOrigin: boolean; authMayFollow: boolean },
  ): Promise<User | Denial | null> {
    const { cookie, queryParameter } = this.options;
    // A browser sends cookies to us from any site's page, so they prove nothing unless the page is the shop's.
    const { cookie: _cookies, ...withoutCookies } = request.headers;
    const headers: IncomingHttpHeaders = trustedOrigin ? request.headers : withoutCookies;
    const query = new URLSearchParams(/\?(.*)/s.exec(request.url ?? "")?.[1]);
    const offered = bearerToken(headers) ?? ((queryParameter && query.get(queryParameter)) || null);
    const token = offered ?? (cookie ? cookieValue(headers.cookie, cookie) : null);
    const outcome = await this.check({ token, headers });
    // A shopper cannot withhold a stale cookie. It must not keep them from going on anonymously, or with a token.
    const staleCookie = offered === null && isDenial(outcome) && outcome !== UNCHECKABLE;
    return staleCookie && (authMayFollow || !this.required) ? null : outcome;
  }

  async ofMessage(token: string): Promise<User | Denial> {
    return (await this.check({ token, headers: {} })) ?? badToken();
  }

  private async check(credentials: Credentials): Promise<User | Denial | null> {
    const outcome = await within(this.timeoutMs, this.identify(credentials), UNCHECKABLE);
    if (outcome === null || isDenial(outcome)) return outcome;
    return outcome.expiresAt !== undefined && outcome.expiresAt <= Date.now() ? EXPIRED : outcome;
  }

  private async identify(credentials: Credentials): Promise<User | Denial | null> {
    const { token } = credentials;
    const byJwt = token === null ? null : ((await this.verifyJwt?.(token)) ?? badToken());
    if (byJwt !== null && !isDenial(byJwt)) return byJwt;
    try {
      const user = await this.options.authenticate?.(credentials);
      if (!user) return byJwt;
      if (typeof user.id !== "string" || user.id === "")
        throw new TypeError("authenticate must return { id: string }");
      const expiresAt = user.expiresAt ?? undefined;
      // Text or NaN is never in the past, so such a user would never expire.
      if (expiresAt !== undefined && (typeof expiresAt !== "number" || Number.isNaN(expiresAt)))
        throw new TypeError("authenticate must return expiresAt as a number of ms since the epoch");
      return { id: user.id, expiresAt, claims: user.claims };
    } catch (error) {
      this.onError(error);
      return UNCHECKABLE;
    }
  }
}
