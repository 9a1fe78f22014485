import { once } from "node:events";
import type { Server } from "node:http";
import { isIPv6 } from "node:net";

export interface ListenOptions {
  /** 0 picks a free one. Default: 8787. */
  port?: number;
  /** Default: 127.0.0.1. */
  host?: string;
}

export interface Listening {
  port: number;
  /** What a client's `url` should be: `ws://host:port`. */
  url: string;
}

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use",
  EACCES: "this user may not open that port",
  EADDRNOTAVAIL: "the address is not one of this machine's",
  ENOTFOUND: "the host name is unknown",
};

export async function listen(
  server: Server,
  { port = 8787, host = "127.0.0.1" }: ListenOptions,
): Promise<Listening> {
  try {
    // The backlog takes the wave of clients that comes back after a restart.
    await once(server.listen({ port, host, backlog: 4096 }), "listening");
  } catch (cause) {
    const code = cause instanceof Error && "code" in cause ? String(cause.code) : "";
    const message = `Cannot listen on ${host}:${port}: ${CAUSES[code] ?? String(cause)}.`;
    throw Object.assign(new Error(message, { cause }), { code });
  }
  const address = server.address();
  const bound = typeof address === "object" && address ? address.port : port;
  const reachable = host === "0.0.0.0" ? "127.0.0.1" : host === "::" ? "::1" : host;
  return { port: bound, url: `ws://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${bound}` };
}
