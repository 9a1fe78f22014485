import { once } from "node:events";
import { onTestFinished } from "vitest";
import { type ClientOptions, WebSocket } from "ws";
import type { Agents } from "../agents/agent.js";
import type { Logger, ServerOptions } from "../config/options.js";
import { type AislewireServer, createServer } from "../create-server.js";

export const SHOP = "https://shop.test/";

export type Frame = { type: string } & Record<string, unknown>;

/** A bare WebSocket that keeps what it receives. */
export class Shopper {
  readonly ws: WebSocket;
  readonly closed: Promise<{ code: number; reason: string }>;
  readonly unread: Frame[] = [];
  private wake = (): void => {};

  constructor(url: string, options: ClientOptions = {}) {
    this.ws = new WebSocket(url, options);
    this.ws.on("error", () => {});
    this.ws.on("message", (data) => {
      this.unread.push(JSON.parse(String(data)));
      this.wake();
    });
    this.closed = new Promise((resolve) => {
      this.ws.on("close", (code, reason) => {
        resolve({ code, reason: String(reason) });
        this.wake();
      });
    });
    onTestFinished(() => this.ws.terminate());
  }

  async send(frame: object): Promise<void> {
    if (this.ws.readyState === WebSocket.CONNECTING) await once(this.ws, "open");
    this.ws.send(JSON.stringify(frame));
  }

  /** The frames up to the first of one of these types. */
  async until(...types: string[]): Promise<Frame[]> {
    for (;;) {
      const at = this.unread.findIndex(({ type }) => types.includes(type));
      if (at >= 0) return this.unread.splice(0, at + 1);
      if (this.ws.readyState === WebSocket.CLOSED)
        throw new Error(`Closed: ${JSON.stringify(await this.closed)}`);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  /** Runs a search, and gives its tokens joined. */
  async ask(content = "hello", fields: object = {}): Promise<string> {
    await this.send({ type: "query", content, website_code: SHOP, ...fields });
    return this.answer();
  }

  async answer(): Promise<string> {
    const frames = await this.until("done", "error");
    return frames
      .flatMap((frame) => (frame.type === "token" || frame.type === "error" ? frame.content : []))
      .join("");
  }

  /** Resolves once the server has read all that was sent before. */
  async ping(): Promise<Frame[]> {
    await this.send({ type: "ping" });
    return this.until("pong");
  }
}

/** Answers every query with the id of the user who sent it. */
export const whoAmI: Agents["search"] = function* (_request, context) {
  yield { type: "token", content: context.user?.id ?? "anonymous" };
};

export interface TestShop {
  server: AislewireServer;
  port: number;
  url: string;
  http: string;
  /** Opens a new session, unless `path` names one. */
  connect(options?: ClientOptions & { path?: string; query?: string }): Shopper;
}

/** A real server on a free port, closed when the test ends. */
export async function openShop(options: Partial<ServerOptions> = {}): Promise<TestShop> {
  const server = await createServer({
    websites: [{ code: SHOP }],
    agents: { search: whoAmI },
    logger: recordingLogger().logger,
    ...options,
  });
  onTestFinished(() => server.close());
  const { port, url } = await server.listen({ port: 0 });
  return {
    server,
    port,
    url,
    http: url.replace("ws", "http"),
    connect: ({ path = `/ws/unified/${crypto.randomUUID()}`, query = "", ...rest } = {}) =>
      new Shopper(`${url}${path}${query}`, rest),
  };
}

export function recordingLogger(): { logger: Logger; lines: Record<string, unknown>[] } {
  const lines: Record<string, unknown>[] = [];
  const at = (level: string) => (fields: object, msg: string) => void lines.push({ level, msg, ...fields });
  return { lines, logger: { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") } };
}

/** A promise that the test resolves when it likes. */
export function latch(): { opened: Promise<void>; open(): void } {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
