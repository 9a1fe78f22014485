import { type Server as HttpServer, type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { Server as TlsServer } from "node:tls";

/** Node takes its own error listener off a socket that asks for an upgrade. */
export function destroyOnError(this: Duplex): void {
  this.destroy();
}

export function refuseUpgrade(
  raw: Duplex,
  status: number,
  message: string,
  headers: Readonly<Record<string, number>> = {},
): void {
  const body = `${message}\n`;
  const lines = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "Connection: close",
    "Content-Type: text/plain; charset=utf-8",
    `Content-Length: ${Buffer.byteLength(body)}`,
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
  ];
  raw.on("error", destroyOnError);
  raw.end(`${lines.join("\r\n")}\r\n\r\n${body}`, () => raw.destroy());
}

/**
 * Once a server has an `upgrade` listener, Node also gives it the ordinary requests that merely offer an upgrade,
 * as Java's HTTP client and `curl --http2` do. This puts one back, without the offer.
 */
function serveAsRequest(server: HttpServer, request: IncomingMessage, raw: Duplex, head: Buffer): void {
  const lines = [`${request.method} ${request.url} HTTP/${request.httpVersion}`];
  for (let at = 0; at < request.rawHeaders.length; at += 2) {
    const name = request.rawHeaders[at] ?? "";
    if (name.toLowerCase() !== "upgrade") lines.push(`${name}: ${request.rawHeaders[at + 1]}`);
  }
  raw.unshift(Buffer.concat([Buffer.from(`${lines.join("\r\n")}\r\n\r\n`, "latin1"), head]));
  server.emit(server instanceof TlsServer ? "secureConnection" : "connection", raw);
}

/** Offers a server's upgrades to `handle`, and leaves the rest to its other listeners. Returns how to stop. */
export function listenForUpgrades(
  server: HttpServer,
  handle: (request: IncomingMessage, raw: Duplex, head: Buffer) => boolean,
): () => void {
  const listener = (request: IncomingMessage, raw: Duplex, head: Buffer): void => {
    if (handle(request, raw, head) || server.listenerCount("upgrade") > 1) return;
    if (request.headers.upgrade?.toLowerCase() !== "websocket") serveAsRequest(server, request, raw, head);
    else refuseUpgrade(raw, 404, "No WebSocket endpoint here. Connect to /ws/unified/{session_id}.");
  };
  server.on("upgrade", listener);
  return () => server.off("upgrade", listener);
}
