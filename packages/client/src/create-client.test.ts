import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createClient } from "./index.js";
import { fakePage } from "./testing/fake-page.js";
import { guideServer } from "./testing/guide-server.js";
import { CATEGORY_PAGE, questionFrame } from "./testing/guide-shop.js";
import { collect, SHOP, testClient, until } from "./testing/loopback.js";
import { scriptedServer } from "./testing/scripted-server.js";

const valid = { url: "wss://api.shop.test", websiteCode: SHOP };

test("importing, creating a client and a lazy flow, and rendering on a server touch no global", async () => {
  const touched = [];
  for (const name of ["window", "document", "location", "sessionStorage", "WebSocket", "crypto"]) {
    vi.stubGlobal(name, undefined);
    Object.defineProperty(globalThis, name, { get: () => void touched.push(name), configurable: true });
  }
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.resetModules();
  const client = (await import("./browser.js")).createClient(valid);
  const quiz = client.discover({ currentPage: "/", initialQuestion: questionFrame(0) });
  const stores = [quiz, client.conversation, client.platform, client.connection];
  const snapshots = stores.map((store) => store.getServerSnapshot());
  expect(touched).toEqual([]);
  expect(snapshots).toMatchObject([{ status: "question" }, { transcript: [] }, null, { status: "idle" }]);
});

test.each([
  [{ url: "api.shop.test" }, "url must start with"],
  [{ websiteCode: undefined }, "websiteCode is required"],
  [{ sessionId: "x".repeat(256) }, "sessionId must be 1 to 255"],
  [{ sessionId: ".." }, "sessionId must be"],
  [{ timeouts: { pongMs: 0 } }, "pongMs must be a positive number"],
  [{ maxAttempts: Number.NaN }, "maxAttempts must be"],
])("the options %j are refused", (options, message) => {
  expect(() => createClient({ ...valid, ...options })).toThrow(message);
});

test("a broken initialQuestion is named", () => {
  expect(() => createClient(valid).discover({ initialQuestion: { id: 1, answers: [] } })).toThrow(
    "question.question",
  );
});

test("an answer's ids may be text, and must be numbers", () => {
  const discover = (answerId) =>
    createClient(valid).discover({ lazy: true, firstAnswer: { questionId: "9", answerId } });
  expect(discover("90").getSnapshot().answers).toMatchObject([{ questionId: 9, answerId: 90 }]);
  expect(() => discover("Gas")).toThrow("An answer needs a question id and an answer id");
});

test("a logout starts a fresh session on a server that takes no tokens too", async () => {
  const getToken = vi.fn().mockReturnValueOnce("ann");
  const client = testClient((await guideServer()).url, { getToken });
  await client.search("tea").result;
  await client.refreshAuth();
  expect(client.conversation.getSnapshot().transcript).toEqual([]);
});

test("a URL without a host is the page's", async () => {
  const server = await scriptedServer();
  fakePage().location.href = `${server.url.replace("ws", "http")}/kettles/`;
  await testClient("/assistant").connect();
  expect((await server.peers.take()).url.pathname).toMatch(/^\/assistant\/ws\/unified\/\w+$/);
});

describe("close", () => {
  test("settles every request: waiting, running, queued and later", async () => {
    const client = testClient((await guideServer()).url);
    const quiz = client.discover({ currentPage: CATEGORY_PAGE });
    await until(quiz, "question");
    const pending = [collect(quiz), client.search("a").result, client.evaluateFit().result];
    client.close();
    pending.push(
      client.search("b").result,
      client.discover({ lazy: true }).result,
      client.connect(),
      client.platform.clear(),
      client.refreshAuth(),
    );
    expect((await Promise.allSettled(pending)).map(({ reason }) => reason?.code)).toEqual(
      Array(8).fill("CLOSED"),
    );
    expect(client.connection.getSnapshot()).toEqual({ status: "closed" });
  });

  test.each(["connecting", "open", "reconnecting"])(
    "leaves no timer or listener while %s",
    async (status) => {
      const page = fakePage();
      vi.useFakeTimers();
      onTestFinished(() => void vi.useRealTimers());
      const sockets = [];
      class Socket extends EventTarget {
        readyState = sockets.push(this) && 1;
        send() {}
        close() {
          this.readyState = 3;
        }
      }
      const client = createClient({ ...valid, WebSocket: Socket });
      client.search("a");
      client.onNotice(null, () => {});
      await vi.advanceTimersByTimeAsync(1);
      if (status !== "connecting")
        sockets[0].dispatchEvent(new MessageEvent("message", { data: '{"type":"pong"}' }));
      if (status === "reconnecting") client.reconnect();
      await vi.advanceTimersByTimeAsync(1);
      expect(client.connection.getSnapshot().status).toBe(status);
      expect(page.listeners()).toBeGreaterThan(0);
      client.close();
      expect([vi.getTimerCount(), page.listeners()]).toEqual([0, 0]);
      client.reconnect();
      await vi.advanceTimersByTimeAsync(60_000);
      expect(sockets.map((socket) => socket.readyState)).toEqual([3]);
    },
  );
});

test("reset cancels what runs, and forgets the session", async () => {
  const { storage } = fakePage();
  const server = await guideServer();
  const client = testClient(server.url);
  await client.resolvePlatform({ make: "Hob", model: "Known" }).result;
  const search = client.search("secret");
  client.reset();
  await expect(search.result).rejects.toMatchObject({ code: "CANCELLED" });
  await client.search("tea").result;
  expect(client.platform.getSnapshot()).toBeNull();
  expect(new Set(server.sessions).size).toBe(2);
  expect([...storage.items.values()].join()).not.toMatch(/secret|Hob/);
});
