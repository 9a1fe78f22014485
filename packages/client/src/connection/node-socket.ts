import NodeWebSocket from "ws";
import type { Settings } from "../settings.js";
import type { RawSocket } from "./dialer.js";

function handshakeHeaders({ origin, headers, websiteCode }: Settings): Record<string, string> {
  const website =
    /^https?:/i.test(websiteCode) && URL.canParse(websiteCode) ? new URL(websiteCode).origin : null;
  const named = Object.keys(headers ?? {}).some((name) => name.toLowerCase() === "origin");
  const value = origin === undefined ? website : origin;
  return { ...(value && !named && { Origin: value }), ...headers };
}

/** Opens a socket in Node, where the handshake's headers are the caller's to set. */
export function openNodeSocket(url: string, settings: Settings): RawSocket {
  const Socket = settings.WebSocket ?? globalThis.WebSocket ?? NodeWebSocket;
  const options = { headers: handshakeHeaders(settings) };
  if ("terminate" in Object(Socket.prototype)) return Reflect.construct(Socket, [url, undefined, options]);
  // Node's own WebSocket takes options in place of protocols. That of an emulated DOM would refuse them.
  const isNodes =
    globalThis.WebSocket &&
    !globalThis.document &&
    (Socket === WebSocket || Socket.prototype instanceof WebSocket);
  return Reflect.construct(Socket, isNodes ? [url, options] : [url]);
}
