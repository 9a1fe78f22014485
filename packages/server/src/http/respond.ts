import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { bearerToken } from "../gate/authenticator.js";

export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  query: URLSearchParams;
}

/** Ends a request with this status, and a body shaped like an `error` frame. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

export function send(
  response: ServerResponse,
  status: number,
  body: string,
  headers: Readonly<Record<string, string>> = {},
): void {
  response.writeHead(status, {
    "Content-Type": "application/json; charset=utf-8",
    "Content-Length": Buffer.byteLength(body),
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    ...headers,
  });
  response.end(body);
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

/** Sends JSON that caches may keep for five minutes. Its ETag depends only on the content, so all nodes agree. */
export function sendCacheable(
  { request, response }: Exchange,
  value: unknown,
  scope: "public" | "private",
): void {
  // With `<` escaped, a template can put the body inside a script element as it is.
  const body = JSON.stringify(value).replaceAll("<", "\\u003c");
  const etag = `"${digest(body).toString("base64url", 0, 18)}"`;
  const headers = { ETag: etag, "Cache-Control": `${scope}, max-age=300` };
  if (request.headers["if-none-match"]?.includes(etag)) response.writeHead(304, headers).end();
  else send(response, 200, body, headers);
}

export function unauthorized(): HttpError {
  return new HttpError(401, "UNAUTHORIZED", "A valid bearer token is required", {
    "WWW-Authenticate": "Bearer",
  });
}

export function requireToken(request: IncomingMessage, token: string): void {
  if (!timingSafeEqual(digest(bearerToken(request.headers) ?? ""), digest(token))) throw unauthorized();
}
