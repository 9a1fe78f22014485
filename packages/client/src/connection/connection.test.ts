import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { createClient } from "../index.js";
import { backoffMs, readSettings } from "../settings.js";
import { fakePage } from "../testing/fake-page.js";
import { SHOP, testClient, until } from "../testing/loopback.js";
import { DONE, scriptedServer, token } from "../testing/scripted-server.js";

describe("the handshake", () => {
  test("names the session and the website, and sends the website's origin", async () => {
    const server = await scriptedServer();
    const client = testClient(`${server.url.replace("ws", "http")}/chat/?key=1`, {
      sessionId: "a/b é",
      headers: { "X-Shop": "1" },
    });
    await client.connect();
    const peer = await server.peers.take();
    expect(peer.url.pathname).toBe("/chat/ws/unified/a%2Fb%20%C3%A9");
    expect(Object.fromEntries(peer.url.searchParams)).toMatchObject({
      key: "1",
      ext: "1",
      website_code: SHOP,
    });
    expect(peer.handshake.headers).toMatchObject({ origin: "https://shop.test", "x-shop": "1" });
    client.reconnect();
    const since = ({ url }) => Number(url.searchParams.get("since"));
    expect(since(await server.peers.take())).toBeGreaterThan(since(peer));
  });

  test("uses the global WebSocket of that moment", async () => {
    const server = await scriptedServer();
    const client = testClient(server.url, { origin: null });
    const opened = vi.fn();
    vi.stubGlobal(
      "WebSocket",
      class extends WebSocket {
        seen = opened();
      },
    );
    onTestFinished(() => void vi.unstubAllGlobals());
    await client.connect();
    expect(opened).toHaveBeenCalledOnce();
    expect((await server.peers.take()).handshake.headers.origin).toBeUndefined();
  });

  test("that is refused over HTTP fails requests after a bounded number of tries", async () => {
    let tries = 0;
    const http = createServer((_, response) => response.writeHead(403).end(String(tries++))).listen(
      0,
      "127.0.0.1",
    );
    onTestFinished(() => void http.close());
    await once(http, "listening");
    const client = testClient(`ws://127.0.0.1:${http.address().port}`, { maxAttempts: 3 });
    const failed = { code: "CONNECTION_FAILED", message: expect.stringContaining("403") };
    for (const result of [client.search("a").result, client.evaluateFit().result, client.connect()])
      await expect(result).rejects.toMatchObject(failed);
    expect([tries, client.connection.getSnapshot().status]).toEqual([3, "error"]);
  });

  test("that cannot even begin fails them too", async () => {
    class Blocked {
      constructor() {
        throw new Error("blocked by policy");
      }
    }
    await expect(testClient("ws://127.0.0.1:1", { WebSocket: Blocked }).connect()).rejects.toThrow(
      "blocked by policy",
    );
  });

  test("that gets no answer is given up, where a token is to be presented", async () => {
    const server = await scriptedServer(null, (peer) => Object.assign(peer, { mute: true }));
    await expect(
      testClient(server.url, { getToken: () => "t", maxAttempts: 2, timeouts: { connectMs: 20 } }).connect(),
    ).rejects.toThrow("timed out");
  });
});

test.each([
  [1008, "UNAUTHORIZED", 1],
  [4003, "FORBIDDEN_ORIGIN", 1],
  [4001, "UNAUTHORIZED", 4],
  [4002, "SERVER_FULL", 4],
  [1000, "CONNECTION_FAILED", 4],
])("a server that accepts and closes with %i gives %s after %i sockets", async (close, code, sockets) => {
  const server = await scriptedServer({}, (peer) => peer.socket.close(close, "Because"));
  const search = testClient(server.url, { maxAttempts: 4 }).search("tea");
  await expect(search.result).rejects.toMatchObject({ code, message: expect.stringContaining("Because") });
  expect(server.peers.all).toHaveLength(sockets);
});

test("breaks are not held against a turn that gets somewhere", async () => {
  const server = await scriptedServer();
  const search = testClient(server.url, { maxAttempts: 2 }).search("tea");
  for (let from = 0; from < 6; from++) {
    const peer = await server.peers.take();
    await peer.reply([from < 5 ? token("a") : DONE], { from });
    peer.socket.close();
  }
  expect((await search.result).answer).toBe("aaaaa");
});

test("a server that has answered is waited for through a minute's outage, and one that never has is not", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let up = false;
  class Socket extends EventTarget {
    readyState = 1;
    constructor() {
      super();
      if (!up) throw new Error("refused");
      setTimeout(() => this.dispatchEvent(new Event("open")));
    }
    send(text) {
      const frames = text.includes("ping")
        ? [{ type: "hello", protocol_version: 1, features: [], limits: { turn_timeout_ms: 1e6 } }]
        : [DONE];
      for (const frame of frames)
        setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data: JSON.stringify(frame) })));
    }
    close() {}
  }
  const client = createClient({ url: "ws://shop.test", websiteCode: SHOP, WebSocket: Socket });
  onTestFinished(() => client.close());
  async function statusAfter(downMs) {
    up = false;
    client.reconnect();
    const search = client.search("tea");
    await vi.advanceTimersByTimeAsync(downMs);
    up = true;
    await vi.advanceTimersByTimeAsync(4000);
    return search.getSnapshot().status;
  }
  const statuses = [];
  for (const downMs of [25_000, 10_000, 59_000, 70_000]) statuses.push(await statusAfter(downMs));
  expect(statuses).toEqual(["error", "done", "done", "error"]);
});

test("the defaults meet the promised recovery times", () => {
  const settings = readSettings({ url: "ws://shop.test", websiteCode: SHOP });
  const random = vi.spyOn(Math, "random").mockReturnValue(0);
  const shortest = Array.from({ length: settings.maxAttempts - 1 }, (_, at) => backoffMs(settings, at + 1));
  expect(shortest.reduce((sum, delayMs) => sum + delayMs)).toBeGreaterThan(10_000);
  random.mockReturnValue(1);
  expect(backoffMs(settings, 1)).toBe(2 * shortest[0]);
  expect(backoffMs(settings, 4)).toBeLessThan(1000);
  expect(
    settings.probeMs * 1.25 +
      settings.pongMs +
      settings.connectMs +
      backoffMs(settings, 1) +
      backoffMs(settings, 2),
  ).toBeLessThan(10_000);
  random.mockRestore();
});

test("a half-open socket is abandoned after a missed pong, with no close from its peer", async () => {
  const server = await scriptedServer();
  const search = testClient(server.url, { timeouts: { probeMs: 10, pongMs: 500 } }).search("tea");
  const peer = await server.peers.take();
  await peer.reply([token("a")]);
  peer.socket.pause();
  await (await server.peers.take()).reply([token("b"), DONE], { from: 1 });
  expect((await search.result).answer).toBe("ab");
});

test("an idle socket that closes is not replaced until there is work", async () => {
  const server = await scriptedServer();
  const client = testClient(server.url);
  const statuses = [];
  client.connection.subscribe(() => statuses.push(client.connection.getSnapshot().status));
  await client.connect();
  (await server.peers.take()).socket.close(1000);
  await until(client.connection, "idle");
  await client.connect();
  expect(statuses).toEqual(["connecting", "open", "idle", "connecting", "open"]);
});

test("a notice listener keeps a socket, and hears only its topic", async () => {
  const server = await scriptedServer();
  const client = testClient(server.url);
  const [sale, all] = [vi.fn(), vi.fn()];
  client.onNotice(null, all, { connect: false });
  expect(client.connection.getSnapshot().status).toBe("idle");
  const stop = client.onNotice("sale", sale);
  (await server.peers.take()).socket.close(1012);
  const peer = await server.peers.take();
  peer.send({ type: "notice", topic: "other" }, { type: "notice", topic: "sale", data: 5 });
  await vi.waitUntil(() => all.mock.calls.length === 2, 20_000);
  expect(sale.mock.calls).toEqual([[{ type: "notice", topic: "sale", data: 5 }]]);
  stop();
  peer.socket.close();
  await until(client.connection, "idle");
});

test("a replaced socket does not fight back, and goes on in a new session", async () => {
  const server = await scriptedServer();
  const search = testClient(server.url).search("tea");
  const first = await server.peers.take();
  await first.reply([token("a")]);
  first.socket.close(4004);
  const second = await server.peers.take();
  expect(second.sessionId).not.toBe(first.sessionId);
  expect(await second.reply([token("x"), DONE])).not.toHaveProperty("seen");
  expect((await search.result).answer).toBe("x");
});

describe("in a page", () => {
  test("a server's ping is answered on receipt, with no timer", async () => {
    fakePage().setHidden(true);
    const server = await scriptedServer();
    await testClient(server.url, { timeouts: { heartbeatMs: 1e9 } }).connect();
    const peer = await server.peers.take();
    await peer.pings.take();
    peer.send({ type: "ping" });
    expect(await peer.pings.take()).toEqual({ type: "ping" });
  });

  test("a hidden tab lets its socket go once idle, and gets one again when shown", async () => {
    const page = fakePage();
    const server = await scriptedServer();
    const client = testClient(server.url, { timeouts: { heartbeatMs: 5 } });
    client.onNotice("sale", () => {});
    const search = client.search("tea");
    page.setHidden(true);
    const peer = await server.peers.take();
    for (let pings = 0; pings < 4; pings++) await peer.pings.take();
    await peer.reply([DONE]);
    await search.result;
    await until(client.connection, "idle");
    page.setHidden(false);
    await until(client.connection, "open");
    expect(server.peers.all).toHaveLength(2);
  });

  test("a request waits out any number of failures while offline", async () => {
    const page = fakePage();
    let reachable = false;
    const server = await scriptedServer({}, (peer) =>
      reachable ? void peer.reply([token("a"), DONE]) : peer.socket.terminate(),
    );
    const client = testClient(server.url, { maxAttempts: 3 });
    page.setOnline(false);
    const search = client.search("tea");
    for (let tries = 0; tries < 6; tries++) await server.peers.take();
    await until(client.connection, "offline");
    reachable = true;
    page.setOnline(true);
    expect((await search.result).answer).toBe("a");
  });

  test("but not for ever", async () => {
    fakePage().setOnline(false);
    const server = await scriptedServer(null, (peer) => peer.socket.terminate());
    const client = testClient(server.url, { timeouts: { offlineMs: 20, probeMs: 20 } });
    await expect(client.search("tea").result).rejects.toThrow("offline");
  });

  test("coming online cuts a backoff short", async () => {
    const page = fakePage();
    const server = await scriptedServer();
    const client = testClient(server.url, { timeouts: { minRetryMs: 1e8, maxRetryMs: 1e8 } });
    const search = client.search("tea");
    (await server.peers.take()).socket.terminate();
    await until(client.connection, "reconnecting");
    page.setOnline(true);
    await (await server.peers.take()).reply([token("a"), DONE]);
    expect((await search.result).answer).toBe("a");
  });
});
