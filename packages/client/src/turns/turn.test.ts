import { describe, expect, test, vi } from "vitest";
import { collect, MemoryStorage, testClient, until } from "../testing/loopback.js";
import { DONE, scriptedServer, token } from "../testing/scripted-server.js";

/** A search whose first attempt has delivered the token "a". */
async function streaming(options = {}, hello = {}, searchOptions = {}) {
  const server = await scriptedServer(hello);
  const client = testClient(server.url, options);
  const search = client.search("tea", searchOptions);
  const peer = await server.peers.take();
  const request = await peer.reply([token("a")]);
  await until(search, "streaming");
  return { server, client, search, peer, request };
}
const failure = (request, error_code, more = {}) => ({
  type: "error",
  content: "No",
  error_code,
  request_id: request.request_id,
  ...more,
});
const show = async (search) => (await collect(search)).map((frame) => frame.content ?? frame.type);

describe("after a break", () => {
  test("the same request is sent with what was seen, unknown frames counted", async () => {
    const metadata = { cart: 1 };
    const { server, search, peer, request } = await streaming({}, {}, { metadata });
    metadata.cart = 2;
    peer.send({ type: "novel" }, { type: "notice", topic: "t" }, { type: "ping" }, token("b"));
    peer.socket.close(1012);
    const again = await (await server.peers.take()).reply([token("c"), DONE], { from: 3 });
    expect(again).toEqual({ ...request, seen: { attempt_id: "a", count: 3 } });
    expect(await show(search)).toEqual(["a", "b", "c", "done"]);
  });

  test("frames that come twice are dropped", async () => {
    const { server, search, peer } = await streaming();
    peer.socket.terminate();
    await (await server.peers.take()).reply([token("a"), token("b"), DONE]);
    expect((await search.result).answer).toBe("ab");
  });

  test("a gap is never papered over", async () => {
    const { server, search, peer } = await streaming();
    peer.socket.terminate();
    await (await server.peers.take()).reply([token("c"), DONE], { from: 2 });
    await (await server.peers.take()).reply([token("b"), token("c"), DONE], { from: 1 });
    expect((await search.result).answer).toBe("abc");
  });

  test("a server that has no extensions any more is asked anew", async () => {
    let sockets = 0;
    const server = await scriptedServer(null, (peer) => {
      if (sockets++ === 0) peer.send({ type: "hello", protocol_version: 1, features: ["resume"] });
    });
    const search = testClient(server.url).search("tea");
    const first = await server.peers.take();
    await first.reply([token("a")]);
    first.socket.close(1012);
    const second = await server.peers.take();
    expect(await second.requests.take()).not.toHaveProperty("request_id");
    second.send(token("x"), DONE);
    expect(await show(search)).toEqual(["a", "restarted", "x", "done"]);
  });
});

test("a new attempt voids the partial output, a bounded number of times", async () => {
  const { client, search, peer, request } = await streaming({ maxAttempts: 3 });
  const attempt = ({ request_id }, attempt_id) => ({ type: "attempt", request_id, attempt_id, from: 0 });
  peer.send(attempt(request, "b"), token("x"), DONE);
  expect(await show(search)).toEqual(["a", "restarted", "x", "done"]);
  expect((await search.result).answer).toBe("x");

  const doomed = client.search("milk");
  const next = await peer.requests.take();
  for (const id of "abcd") peer.send(attempt(next, id), token(id));
  await expect(doomed.result).rejects.toMatchObject({ code: "CONNECTION_LOST" });
});

test("errors about other frames leave the turn alone", async () => {
  const { search, peer, request } = await streaming();
  peer.send(
    failure({ request_id: "other" }, "INTERNAL"),
    failure(request, "BUSY"),
    failure({}, "RATE_LIMITED", { retryable: true }),
  );
  peer.send(token("b"), DONE);
  expect((await search.result).answer).toBe("ab");
  expect(peer.requests.all).toHaveLength(1);
});

describe("a retryable error", () => {
  test("is retried under the same id, after the delay that it names", async () => {
    const { search, peer, request } = await streaming();
    const timers = vi.spyOn(globalThis, "setTimeout");
    peer.send(failure(request, "UNAVAILABLE", { retryable: true, retry_after_ms: 37 }));
    expect(await peer.reply([DONE], { from: 1 })).toEqual({
      ...request,
      seen: { attempt_id: "a", count: 1 },
    });
    expect(timers.mock.calls.map(([, delayMs]) => delayMs)).toContain(37);
    timers.mockRestore();
    expect((await search.result).answer).toBe("a");
  });

  test("fails the request when its delay is beyond the deadline", async () => {
    const { search, peer, request } = await streaming();
    peer.send(failure(request, "RATE_LIMITED", { retryable: true, retry_after_ms: 3_600_000 }));
    await expect(search.result).rejects.toMatchObject({ code: "RATE_LIMITED", retryAfterMs: 3_600_000 });
  });
});

test("a stale request is renumbered only if it cannot have run", async () => {
  const server = await scriptedServer();
  const client = testClient(server.url);
  const [first, second] = [client.search("tea"), client.search("milk")];
  const peer = await server.peers.take();
  peer.send(failure(await peer.requests.take(), "STALE", { last_sequence: 2 ** 50 }));
  expect((await peer.reply([DONE])).sequence).toBe(2 ** 50 + 1);
  await first.result;
  await peer.requests.take();
  peer.socket.terminate();
  const next = await server.peers.take();
  next.send(failure(await next.requests.take(), "STALE", { last_sequence: 2 ** 51 }));
  await expect(second.result).rejects.toMatchObject({ code: "STALE" });
});

describe.each([
  ["cancel()", (search) => search.cancel()],
  ["a signal", (_, controller) => controller.abort()],
  ["break", (search) => search[Symbol.asyncIterator]().return()],
])("%s", (_, stop) => {
  test("stops a resumed turn, and is sent again until the turn ends", async () => {
    const controller = new AbortController();
    const { server, client, search, peer, request } = await streaming({}, {}, { signal: controller.signal });
    peer.socket.terminate();
    const second = await server.peers.take();
    await second.reply([token("b")], { from: 1 });
    await until(search, ({ answer }) => answer === "ab");
    stop(search, controller);
    await expect(search.result).rejects.toMatchObject({ code: "CANCELLED" });
    const next = client.search("milk");
    const cancel = {
      type: "cancel",
      request_id: request.request_id,
      sequence: request.sequence,
      seen: { attempt_id: "a", count: 2 },
    };
    expect(await second.requests.take()).toEqual(cancel);
    second.socket.terminate();
    const third = await server.peers.take();
    expect(await third.reply([token("c"), failure(request, "CANCELLED")], { from: 2 })).toEqual(cancel);
    await third.reply([token("milk"), DONE]);
    expect((await next.result).answer).toBe("milk");
    expect(search.getSnapshot()).toMatchObject({ status: "cancelled", answer: "ab" });
    expect(await collect(search)).toEqual([]);

    search.retry();
    await third.reply([token("z"), DONE]);
    expect(await show(search)).toEqual(["z", "done"]);
  });
});

test("a search that was cancelled as its page closed is a new request on the next", async () => {
  const storage = new MemoryStorage();
  const { server, client, search, request } = await streaming({ storage });
  search.cancel();
  client.close();
  const { latest } = testClient(server.url, { storage }).conversation.getSnapshot();
  expect(latest.getSnapshot()).toMatchObject({ status: "cancelled", answer: "a" });
  latest.retry();
  const again = await (await server.peers.take()).requests.take();
  expect([again.content, again.request_id === request.request_id]).toEqual(["tea", false]);
});

test("a request cancelled in the queue, or before it, is never sent", async () => {
  const { client, peer } = await streaming();
  client.search("queued").cancel();
  const aborted = client.search("aborted", { signal: AbortSignal.abort() });
  client.search("kept");
  peer.send(DONE);
  expect((await peer.requests.take()).content).toBe("kept");
  expect(aborted.getSnapshot().status).toBe("cancelled");
});

test("a silent turn times out, and the next request gets a clean socket", async () => {
  const server = await scriptedServer();
  const client = testClient(server.url, { timeouts: { turnMs: 1000 } });
  await client.connect();
  await expect(client.search("tea").result).rejects.toMatchObject({ code: "TIMEOUT" });
  const peer = await server.peers.take();
  await peer.closed;
  expect(peer.requests.all.map(({ type }) => type)).toEqual(["query", "cancel"]);
});

test("a request over the size limit fails alone, and is not sent again", async () => {
  const server = await scriptedServer({ limits: { max_frame_bytes: 600 } });
  const client = testClient(server.url);
  const [announced, closed, fine] = [client.search("é".repeat(300)), client.search("b"), client.search("c")];
  const peer = await server.peers.take();
  expect((await peer.requests.take()).content).toBe("b");
  peer.socket.close(1009);
  expect((await (await server.peers.take()).reply([DONE])).content).toBe("c");
  await fine.result;
  for (const search of [announced, closed])
    await expect(search.result).rejects.toMatchObject({ code: "FRAME_TOO_LARGE" });
});

test("a burst loses no frame, and storage is not written for tokens", async () => {
  const storage = new MemoryStorage();
  const { search, peer } = await streaming({ storage });
  const writes = storage.writes;
  for (let count = 0; count < 5000; count++) peer.send(token("b"));
  await until(search, ({ answer }) => answer.length === 5001);
  expect(storage.writes).toBe(writes);
  peer.send(DONE);
  expect(await collect(search)).toHaveLength(5002);
});

test("a listener that throws breaks nothing", async () => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  const fail = () => JSON.parse("{");
  const { client, search, peer } = await streaming({ onFunnelEvent: fail, onInvalidFrame: fail });
  for (const subscribe of [search.subscribe, client.conversation.subscribe, client.onFrame]) subscribe(fail);
  peer.send("?", token("b"), DONE);
  expect((await search.result).answer).toBe("ab");
  expect(logged).toHaveBeenCalled();
  logged.mockRestore();
});

test("a retry after the connection failed asks for the same run, not a second", async () => {
  let up = true;
  const server = await scriptedServer({}, undefined, () => up);
  const search = testClient(server.url, { maxAttempts: 2 }).search("tea");
  const peer = await server.peers.take();
  const first = await peer.reply([token("a")]);
  await until(search, "streaming");
  up = false;
  peer.socket.terminate();
  await expect(search.result).rejects.toMatchObject({ code: "CONNECTION_FAILED" });
  up = true;
  search.retry();
  expect(await (await server.peers.take()).reply([token("a"), token("b"), DONE])).toEqual(first);
  expect((await search.result).answer).toBe("ab");
});
