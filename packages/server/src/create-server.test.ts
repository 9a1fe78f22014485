import { once } from "node:events";
import { createServer as createHttpServer, request as httpRequest } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { WebSocketServer } from "ws";
import { listen } from "./http/listen.js";
import { latch, openShop, SHOP, Shopper } from "./http/test-shop.js";
import { type Agents, createServer, demoCatalog, loadCatalog } from "./index.js";

describe("endpoints", () => {
  test("hello comes first, and only when asked for", async () => {
    const { connect } = await openShop({ limits: { maxFrameBytes: 5000 } });
    expect(await connect({ query: "?ext=1" }).ping()).toMatchObject([
      { type: "hello", limits: { max_frame_bytes: 5000 } },
      { type: "pong" },
    ]);
    expect(await connect().ping()).toEqual([{ type: "pong" }]);
  });

  test("a session id has 255 characters at most, and an unknown path is a 404", async () => {
    const { connect } = await openShop();
    expect(await connect({ path: `/ws/unified/${"a".repeat(255)}` }).ask()).toBe("anonymous");
    for (const id of ["a".repeat(256), ""]) {
      expect(await connect({ path: `/ws/unified/${id}` }).closed).toEqual({
        code: 1008,
        reason: expect.stringContaining("session_id"),
      });
    }
    const [, response] = await once(connect({ path: "/socket" }).ws, "unexpected-response");
    expect(response.statusCode).toBe(404);
  });

  test.each([
    ["true", "question"],
    ["false", "error"],
  ])("with UNIFIED_WS_ENABLED=%s a start on /ws/search gets: %s", async (value, type) => {
    vi.stubEnv("UNIFIED_WS_ENABLED", value);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { connect } = await openShop({ websites: [{ code: SHOP, catalog: demoCatalog }] });
    const shopper = connect({ path: "/ws/search/s" });
    await shopper.send({ type: "start", website_code: SHOP, current_page: "/running-shoes/" });
    expect((await shopper.until("question", "error"))[0]?.type).toBe(type);
  });

  test("the heartbeat's timings can be set", async () => {
    const pinged = (await openShop({ timings: { pingIntervalMs: 20 } })).connect();
    expect(await pinged.until("ping")).toEqual([{ type: "ping" }]);
    const idle = (await openShop({ timings: { idleTimeoutMs: 20 } })).connect();
    expect((await idle.closed).code).toBe(1000);
  }, 20_000);

  test("a catalog may be an object, a loaded one or a function's result, each website its own", async () => {
    const loaded = await loadCatalog({ catalog: demoCatalog });
    const websites = [demoCatalog, loaded, async () => demoCatalog].map((catalog, at) => ({
      code: `s${at}`,
      catalog,
    }));
    const { connect, server } = await openShop({ websites, agents: { search: undefined } });
    expect(server.websites[1]?.catalog).toBe(loaded);
    for (const { code } of websites) {
      expect(await connect().ask("RUN-TRAIL-01", { website_code: code })).toContain("Trail Runner Pro");
    }
  });

  test("a port that is in use is named, and the server can listen elsewhere", async () => {
    const { port, server } = await openShop();
    await expect(server.listen({ port })).rejects.toThrow(
      `Cannot listen on 127.0.0.1:${port}: the port is in use.`,
    );
    const { url } = await server.listen({ port: 0 });
    expect(await new Shopper(`${url}/ws/unified/s`).ask()).toBe("anonymous");
  });
});

describe("attach", () => {
  async function attached() {
    const { server } = await openShop();
    const http = createHttpServer((request, response) =>
      server.handleRequest(request, response, async () =>
        response.end(`app ${request.url} ${await text(request)}`),
      ),
    );
    onTestFinished(() => void http.close());
    server.attach(http);
    const { url, port } = await listen(http, { port: 0 });
    return {
      server,
      http,
      url,
      port,
      get: async (path: string) => (await fetch(`http://127.0.0.1:${port}${path}`)).text(),
    };
  }

  test("leaves the application's routes and sockets alone, before and after close", async () => {
    const { server, http, url, get } = await attached();
    const theirs = new WebSocketServer({ noServer: true });
    http.on("upgrade", (request, socket, head) => {
      if (request.url === "/ws/chat")
        theirs.handleUpgrade(request, socket, head, (ws) =>
          ws.on("message", () => ws.send('{"type":"pong"}')),
        );
    });
    const chat = new Shopper(`${url}/ws/chat`);
    expect(await new Shopper(`${url}/ws/unified/s`).ask()).toBe("anonymous");
    expect([await get("/"), await get("/healthz")]).toEqual(["app / ", '{"status":"ok"}']);
    await server.close();
    expect(await chat.ping()).toHaveLength(1);
    expect(await get("/cart")).toBe("app /cart ");
    expect(http.listenerCount("upgrade")).toBe(1);
  });

  test("an ordinary request that offers HTTP/2 still reaches the application, with its body", async () => {
    const { port } = await attached();
    const headers = { Connection: "Upgrade, HTTP2-Settings", Upgrade: "h2c" };
    const request = httpRequest({ host: "127.0.0.1", port, path: "/order", method: "POST", headers }).end(
      "two pairs",
    );
    const [response] = await once(request, "response");
    expect(await text(response)).toBe("app /order two pairs");
    request.destroy();
  });
});

describe("close", () => {
  function held(): { search: Agents["search"]; release(): void } {
    const { opened, open } = latch();
    return {
      release: open,
      async *search() {
        yield { type: "token", content: "begun" };
        await opened;
        yield { type: "token", content: "finished" };
      },
    };
  }

  test("fails readiness, refuses new sockets, and lets a running turn finish", async () => {
    const { search, release } = held();
    const { server, connect, http } = await openShop({ agents: { search } });
    const [idle, busy] = [connect(), connect()];
    await idle.ping();
    await busy.send({ type: "query", content: "x", website_code: SHOP });
    await busy.until("token");
    const closing = server.close();
    expect((await idle.closed).code).toBe(1012);
    expect((await connect().closed).code).toBe(1012);
    const ready = await fetch(`${http}/readyz`);
    expect([ready.status, await ready.json()]).toEqual([503, { status: "draining" }]);
    expect((await fetch(`${http}/healthz`)).status).toBe(200);
    release();
    expect(await busy.answer()).toBe("finished");
    expect((await busy.closed).code).toBe(1012);
    await closing;
    await expect(server.listen({ port: 0 })).rejects.toThrow("closed");
  });

  test("is not held up by a stuck agent, a client that never confirms, or a pending handshake", async () => {
    const asked = latch();
    const authenticate = ({ token }: { token: string | null }) => {
      if (token === null) return null;
      asked.open();
      return new Promise<never>(() => {});
    };
    const { server, connect } = await openShop({
      agents: { search: held().search },
      auth: { authenticate, timeoutMs: 600_000 },
      timings: { drainTimeoutMs: 20, closeTimeoutMs: 20 },
    });
    const [stuck, deaf] = [connect(), connect()];
    const pending = connect({ headers: { Authorization: "Bearer slow" } });
    await stuck.send({ type: "query", content: "x", website_code: SHOP });
    await Promise.all([stuck.until("token"), deaf.ping(), asked.opened]);
    deaf.ws.pause();
    await server.close();
    expect([(await stuck.closed).code, (await pending.closed).code]).toEqual([1012, 1006]);
  });

  test("works on a server that never listened, and twice", async () => {
    const server = await createServer({ websites: [{ code: SHOP }] });
    await expect(Promise.all([server.close(), server.close()])).resolves.toHaveLength(2);
  });
});
