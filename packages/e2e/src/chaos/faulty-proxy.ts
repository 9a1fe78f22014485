import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import type { Random } from "./random.js";

/**
 * `cut` closes both ends. `client_gone` closes the client's end and leaves the server's open and silent;
 * `server_gone` does the reverse. `black_hole` leaves both open and silent.
 */
export type Fault = "cut" | "client_gone" | "server_gone" | "black_hole";

export interface ProxyOptions {
  random: Random;
  /** The ports to choose from for each connection. There is no stickiness. */
  upstreams(): readonly number[];
  /** Asked for each chunk, in either direction. A chunk that meets a fault gets through only in part. */
  faultFor(): Fault | null;
}

export interface FaultyProxy {
  url: string;
  /** The upstream port of the latest connection. */
  lastUpstream(): number | undefined;
  close(): Promise<void>;
}

/** A TCP proxy on loopback that breaks connections in the ways that mobile networks do. */
export async function startFaultyProxy({ random, upstreams, faultFor }: ProxyOptions): Promise<FaultyProxy> {
  const sockets = new Set<Socket>();
  let lastUpstream: number | undefined;

  const server = createServer({ noDelay: true }, (client) => {
    const ports = upstreams();
    if (ports.length === 0) return void client.destroy();
    lastUpstream = random.pick(ports);
    const upstream = connect({ port: lastUpstream, host: "127.0.0.1", noDelay: true });
    let broken = false;

    function forward(from: Socket, to: Socket): void {
      sockets.add(from);
      from.on("error", () => {});
      from.on("close", () => {
        sockets.delete(from);
        if (!broken) to.end();
      });
      from.on("data", (chunk: Buffer) => {
        if (broken) return;
        const fault = faultFor();
        to.write(
          fault ? chunk.subarray(0, random.pick([0, random.below(chunk.length), chunk.length])) : chunk,
        );
        broken = fault !== null;
        if (fault === "cut" || fault === "client_gone") client.destroySoon();
        if (fault === "cut" || fault === "server_gone") upstream.destroySoon();
      });
    }
    forward(client, upstream);
    forward(upstream, client);
  }).listen(0, "127.0.0.1");

  await once(server, "listening");
  const address = server.address();
  if (address === null || typeof address === "string") throw new Error("The proxy got no port.");
  return {
    url: `ws://127.0.0.1:${address.port}`,
    lastUpstream: () => lastUpstream,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
