import { CloseCode, safeParseClientMessage } from "@aislewire/protocol";
import type { WebSocketHandlerConnection } from "msw";
import {
  type Catalog,
  createWebsite,
  Engine,
  MemoryStore,
  parseSocketTarget,
} from "../../server/src/portable.js";
import { Director } from "./director.js";
import { standInKind, withStandIn } from "./stand-in.js";
import type { MockRequest } from "./types.js";

type Client = WebSocketHandlerConnection["client"];

/** Long enough for a held turn, a breakpoint or a test's fake clock. */
const PATIENCE_MS = 3_600_000;
const NO_LIMIT = 2 ** 30;

export const SOCKET_PATH =
  /\/ws\/(?:unified|search|category-recommendations|product-recommendations)(?:\/[^/]*\/?)?$/;

export interface BackendSettings {
  catalog: Catalog;
  websiteCodes: readonly string[];
  guideOnly: boolean;
  onRequest(request: MockRequest): void;
}

/** One life of the mock's server: a reset ends it, and starts another. */
export class Backend {
  readonly director = new Director();
  readonly engine: Engine;
  private readonly store = new MemoryStore();
  private readonly cutters = new Set<(code: number) => void>();
  private plannedDrops: { tokens: number; code: number }[] = [];
  private closed = false;

  constructor(private readonly settings: BackendSettings) {
    this.engine = new Engine({
      websites: settings.websiteCodes.map((code) =>
        createWebsite({ code, catalog: settings.catalog, pageKind: standInKind }),
      ),
      agents: this.director.agents(),
      store: this.store,
      extensions: !settings.guideOnly,
      limits: { messagesPerSecond: null, maxTurnLength: NO_LIMIT, maxStateLength: NO_LIMIT },
      timings: { turnTimeoutMs: PATIENCE_MS, leaseMs: PATIENCE_MS },
    });
  }

  /** msw announces a connection before its socket opens, and would deliver `hello` ahead of the `open` event. */
  accept(client: Client): void {
    const socket: unknown = Reflect.get(client, "socket");
    if (isConnecting(socket)) socket.addEventListener("open", () => this.serve(client));
    else this.serve(client);
  }

  drop(afterTokens: number, code: number): void {
    if (afterTokens > 0) this.plannedDrops.push({ tokens: afterTokens, code });
    else for (const cut of this.cutters) cut(code);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.drop(0, CloseCode.GOING_AWAY);
    this.director.stop();
    await this.engine.drain(0);
    await this.store.close();
  }

  private serve(client: Client): void {
    const target = parseSocketTarget(`${SOCKET_PATH.exec(client.url.pathname)?.[0]}${client.url.search}`);
    if (this.closed || !target || "code" in target) {
      client.close(
        this.closed ? CloseCode.GOING_AWAY : CloseCode.POLICY,
        target && "code" in target ? target.reason : "",
      );
      return;
    }
    // msw delivers a frame in a microtask, and loses it if the socket has begun to close by then.
    const close = (code: number, reason = ""): void => {
      this.cutters.delete(cut);
      queueMicrotask(() => client.close(code, reason));
    };
    const cut = (code: number): void => {
      connection.closed();
      close(code);
    };
    const send = (text: string): void => {
      client.send(text);
      const [planned] = this.plannedDrops;
      if (!planned || !text.includes('"token"') || JSON.parse(text).type !== "token" || --planned.tokens > 0)
        return;
      this.plannedDrops.shift();
      cut(planned.code);
    };
    const connection = this.engine.open({ send, close }, target, { address: "mock", user: null });
    this.cutters.add(cut);
    client.addEventListener("message", ({ data }) => {
      if (!this.cutters.has(cut)) return;
      const text = typeof data === "string" ? data : null;
      const parsed = text === null ? null : safeParseClientMessage(text);
      const request = parsed?.success ? parsed.data : null;
      if (request && request.type !== "ping" && request.type !== "pong") this.settings.onRequest(request);
      const scripted = request !== null && this.director.scripts.next("discovery");
      connection.receive((scripted && withStandIn(request, this.settings.catalog)) || text);
    });
    client.addEventListener("close", () => {
      this.cutters.delete(cut);
      connection.closed();
    });
  }
}

function isConnecting(socket: unknown): socket is EventTarget {
  return typeof socket === "object" && socket !== null && Reflect.get(socket, "readyState") === 0;
}
