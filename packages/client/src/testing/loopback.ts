import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { onTestFinished } from "vitest";
import { type WebSocket, WebSocketServer } from "ws";
import {
  type AislewireClient,
  type ClientOptions,
  type ClientStorage,
  createClient,
  type Store,
} from "../index.js";

export const SHOP = "https://shop.test/";
export type Json = Record<string, unknown>;

/** Serves sockets on loopback until the test ends, and resolves with the URL. */
export async function serve(
  accept: (socket: WebSocket, request: IncomingMessage) => void,
  admit: (url: string) => boolean = () => true,
): Promise<string> {
  const verifyClient = ({ req }: { req: IncomingMessage }): boolean => admit(req.url ?? "");
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, verifyClient });
  server.on("connection", (socket, request) => {
    socket.on("error", () => {});
    accept(socket, request);
  });
  onTestFinished(() => {
    for (const socket of server.clients) socket.terminate();
    server.close();
  });
  await once(server, "listening");
  const address = server.address();
  return `ws://127.0.0.1:${typeof address === "object" ? address?.port : address}`;
}

/** A client that retries at once, and whose deadlines no loaded machine will meet by accident. */
export function testClient(url: string, options: Partial<ClientOptions> = {}): AislewireClient {
  const timeouts = {
    minRetryMs: 1,
    maxRetryMs: 5,
    connectMs: 20_000,
    pongMs: 20_000,
    probeMs: 20_000,
    ...options.timeouts,
  };
  const client = createClient({ url, websiteCode: SHOP, ...options, timeouts });
  onTestFinished(() => client.close());
  return client;
}

/** Resolves with the first snapshot that has this status, or passes this test. */
export function until<Snapshot>(
  store: Store<Snapshot>,
  wanted: string | ((snapshot: Snapshot) => unknown),
): Promise<Snapshot> {
  return new Promise((resolve) => {
    const look = (): void => {
      const snapshot = store.getSnapshot();
      if (!(typeof wanted === "string" ? Object(snapshot).status === wanted : wanted(snapshot))) return;
      stop();
      resolve(snapshot);
    };
    const stop = store.subscribe(look);
    look();
  });
}

export async function collect<Frame>(
  frames: AsyncIterable<Frame>,
  each?: (frame: Frame) => void,
): Promise<Frame[]> {
  const all: Frame[] = [];
  for await (const frame of frames) {
    all.push(frame);
    each?.(frame);
  }
  return all;
}

export class MemoryStorage implements ClientStorage {
  writes = 0;
  constructor(readonly items = new Map<string, string>()) {}
  getItem(key: string): string | null {
    return this.items.get(key) ?? null;
  }
  setItem(key: string, value: string): void {
    this.writes++;
    this.items.set(key, value);
  }
  removeItem(key: string): void {
    this.items.delete(key);
  }
  /** What a duplicated tab starts with. */
  copy(): MemoryStorage {
    return new MemoryStorage(new Map(this.items));
  }
}
