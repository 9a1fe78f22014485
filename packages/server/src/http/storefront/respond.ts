import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import type { StaticFile } from "./static-files.js";

/** Only images may come from elsewhere: a catalog names them on the shop's own hosts. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "img-src 'self' https: http:",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

function send(response: ServerResponse, status: number, headers: OutgoingHttpHeaders, body: Buffer): void {
  response.writeHead(status, {
    "content-security-policy": POLICY,
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    // A preview must not compete with the shop's own pages in a search engine.
    "x-robots-tag": "noindex",
    // Not `no-store`, which keeps a page out of the back/forward cache.
    "cache-control": "no-cache",
    "content-length": body.length,
    ...headers,
  });
  response.end(body);
}

export function sendJson(response: ServerResponse, status: number, body: object): void {
  const headers = { "content-type": "application/json; charset=utf-8" };
  send(response, status, headers, Buffer.from(JSON.stringify(body)));
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  send(response, status, { "content-type": "text/plain; charset=utf-8" }, Buffer.from(`${text}\n`));
}

export function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  file: StaticFile,
): void {
  const takesGzip = /\bgzip\b(?! ?; ?q=0(\.0*)?(,|$))/.test(String(request.headers["accept-encoding"]));
  const gzipped = takesGzip ? file.gzipped : null;
  const headers = {
    "content-type": file.type,
    etag: file.etag,
    vary: "accept-encoding",
    ...(gzipped && { "content-encoding": "gzip" }),
    ...(file.immutable && { "cache-control": "public, max-age=31536000, immutable" }),
  };
  const unchanged = status === 200 && request.headers["if-none-match"] === file.etag;
  send(response, unchanged ? 304 : status, headers, gzipped ?? file.body);
}
