import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { MemoryStore } from "../store/memory-store.js";
import { SHOP, SteppedSearch, testEngine } from "./testing/test-shop.js";
import { TestSocket } from "./testing/test-socket.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const request = (id, extra = {}) => ({
  type: "query",
  content: "tea",
  website_code: SHOP,
  request_id: `r${id}`,
  sequence: id,
  ...extra,
});
const cancel = (id, extra = {}) => ({ type: "cancel", request_id: `r${id}`, sequence: id, ...extra });
const show = (frames) =>
  frames.map((frame) =>
    frame.type === "attempt"
      ? `from ${frame.from}`
      : (frame.status ?? frame.error_code ?? frame.content ?? frame.type),
  );
const wait = (ms) => vi.advanceTimersByTimeAsync(ms);

/** Two nodes on one store. A node's `link.fault` makes its calls to the store fail. */
function cluster() {
  const store = new MemoryStore();
  const search = new SteppedSearch();
  const node = () => {
    const link = { fault: null };
    const linked = new Proxy(store, {
      get:
        (target, name) =>
        (...args) =>
          link.fault?.(name, () => target[name](...args)) ?? target[name](...args),
    });
    const engine = testEngine({ store: linked, agents: { search: search.agent } });
    return Object.assign(link, {
      engine,
      connect: (query = "?ext=1") => new TestSocket(engine, `/ws/unified/s${query}`),
    });
  };
  return { search, one: node(), two: node() };
}
const down = () => Promise.reject(new Error("down"));

/** Starts request 1 on a node, lets it send a status and "a", and cuts the socket. */
async function interrupted({ one, search }) {
  const socket = one.connect().send(request(1));
  const [attempt] = await socket.until((frame) => frame.type === "status");
  await search.step("a");
  socket.cut();
  return { attempt_id: attempt.attempt_id, count: 2 };
}

describe.each(["one", "two"])("a request sent again to node %s", (where) => {
  test("attaches to its running attempt, from what it has seen", async () => {
    const nodes = cluster();
    const seen = await interrupted(nodes);
    await nodes.search.step("b");
    const socket = nodes[where].connect().send(request(1, { seen }));
    await wait(0);
    await nodes.search.step("c");
    expect(show(socket.frames)).toEqual(["hello", "from 2", "b", "c"]);
    await nodes.search.step(null);
    expect(show(await socket.turn())).toEqual(["from 2", "b", "c", "done"]);
    expect(nodes.search.contexts).toHaveLength(1);
  });

  test.each([
    [0, ["from 0", "run 0, after 0", "a", "b", "done"]],
    [2, ["from 2", "b", "done"]],
    [4, ["from 3", "done"]],
    [99, ["from 3", "done"]],
  ])("replays a finished turn after %i frames", async (count, expected) => {
    const nodes = cluster();
    const seen = await interrupted(nodes);
    await nodes.search.step("b");
    await nodes.search.step(null);
    expect(show(await nodes[where].connect().turn(request(1, { seen: { ...seen, count } })))).toEqual(
      expected,
    );
    expect(nodes.search.contexts).toHaveLength(1);
  });

  test("can be cancelled, which aborts the agent, changes nothing and is remembered", async () => {
    const nodes = cluster();
    const seen = await interrupted(nodes);
    const socket = nodes[where].connect();
    expect(show(await socket.turn(cancel(1, { seen })))).toEqual(["from 2", "CANCELLED"]);
    expect(nodes.search.contexts[0].signal.aborted).toBe(true);
    expect(await socket.last(request(1))).toMatchObject({ error_code: "CANCELLED", request_id: "r1" });
    socket.send(request(2));
    expect(show(await socket.until((frame) => frame.type === "status"))).toEqual([
      "from 0",
      "run 1, after 0",
    ]);
  });

  test("waits for the turn before it", async () => {
    const nodes = cluster();
    await interrupted(nodes);
    const socket = nodes[where].connect().send(request(2));
    await wait(20_000);
    expect(show(socket.frames)).toEqual(["hello"]);
    await nodes.search.step(null);
    await wait(100);
    expect(show(socket.frames)).toEqual(["hello", "from 0", "run 1, after 1"]);
  });
});

test("lost messages between nodes only delay frames", async () => {
  const nodes = cluster();
  const seen = await interrupted(nodes);
  const socket = nodes.two.connect().send(request(1, { seen }));
  await wait(0);
  nodes.one.fault = (name) => (name === "publish" ? down() : undefined);
  await nodes.search.step("b");
  nodes.one.fault = null;
  await nodes.search.step("c");
  await wait(100);
  expect(show(socket.frames)).toEqual(["hello", "from 2", "b", "c"]);
});

test("a node that goes silent loses its turn, and cannot commit it afterwards", async () => {
  const nodes = cluster();
  const seen = await interrupted(nodes);
  nodes.one.fault = down;
  const socket = nodes.two.connect().send(request(1, { seen }));
  await wait(5100);
  nodes.one.fault = null;
  await nodes.search.step(null, 0);
  await nodes.search.step("x", 1);
  await nodes.search.step(null, 1);
  const frames = await socket.turn();
  expect(show(frames)).toEqual(["from 0", "run 1, after 0", "x", "done"]);
  expect(frames[0].attempt_id).not.toBe(seen.attempt_id);
  expect(await nodes.one.connect().turn(request(1, { seen }))).toEqual(frames);
});

test("an old request that the store has forgotten is stale, and does not run", async () => {
  const socket = new TestSocket(testEngine(), "/ws/unified/s?ext=1");
  for (const id of [1, 2, 3]) await socket.turn(request(id));
  expect(await socket.turn(request(1))).toMatchObject([
    { error_code: "STALE", request_id: "r1", last_sequence: 3 },
  ]);
  expect((await socket.last(request(4))).type).toBe("done");
});

describe("cancel", () => {
  test("passes the busy rule", async () => {
    const { one } = cluster();
    const socket = one.connect().send(request(1));
    await socket.until((frame) => frame.type === "status");
    expect(show(await socket.turn(cancel(1)))).toEqual(["CANCELLED"]);
  });

  test("that overtakes its request keeps it from running", async () => {
    const { one, two, search } = cluster();
    await one.connect().turn(cancel(1));
    expect(show(await two.connect().turn(request(1)))).toEqual(["from 0", "CANCELLED"]);
    expect(search.contexts).toEqual([]);
  });

  test("that loses to the commit gets the real end, once", async () => {
    const engine = testEngine();
    const socket = new TestSocket(engine, "/ws/unified/s?ext=1");
    const frames = await socket.turn(request(1));
    socket.send(cancel(1));
    await wait(500);
    expect(socket.frames.slice(1)).toEqual(frames);
    expect(await new TestSocket(engine, "/ws/unified/s?ext=1").turn(cancel(1))).toEqual(frames);
  });

  test("of many other requests costs the store one poll at a time", async () => {
    const { one } = cluster();
    const socket = one.connect().send(request(200));
    for (let id = 1; id <= 100; id++) socket.send(cancel(id));
    await wait(500);
    socket.cut();
    const calls = [];
    one.fault = (name) => void calls.push(name);
    await wait(1000);
    expect(calls.filter((name) => name === "acquire")).toHaveLength(10);
  });

  test("of another request leaves the running turn alone", async () => {
    const { one, search } = cluster();
    const socket = one.connect().send(request(2)).send(cancel(1));
    await wait(500);
    await search.step(null);
    await wait(500);
    expect(show(socket.frames)).toEqual(["hello", "from 0", "run 0, after 0", "done"]);
  });
});

describe("while the store is down", () => {
  test("a request gets a retryable error, and runs under the same id afterwards", async () => {
    const { one } = cluster();
    one.fault = down;
    const socket = one.connect();
    expect(await socket.last(request(1))).toMatchObject({
      error_code: "UNAVAILABLE",
      retryable: true,
      request_id: "r1",
    });
    expect(await one.engine.ready()).toBe(false);
    one.fault = null;
    socket.send(request(1));
    expect(show(await socket.until((frame) => frame.type === "status"))).toEqual([
      "from 0",
      "run 0, after 0",
    ]);
    expect(await one.engine.ready()).toBe(true);
  });

  test("a last frame waits for its commit, even one whose reply was lost", async () => {
    const { one, search } = cluster();
    const socket = one.connect().send(request(1));
    await wait(0);
    one.fault = (_name, call) => call().then(down);
    await search.step(null);
    await wait(1000);
    expect(show(socket.frames)).not.toContain("done");
    one.fault = null;
    await wait(200);
    socket.send(request(2));
    await wait(0);
    expect(show(socket.frames).slice(3)).toEqual(["done", "from 0", "run 1, after 1"]);
  });

  test("a turn that cannot be committed ends in a retryable error", async () => {
    const { one, search } = cluster();
    const socket = one.connect().send(request(1));
    await wait(0);
    one.fault = down;
    await search.step(null);
    await wait(5500);
    expect(await socket.last()).toMatchObject({ error_code: "UNAVAILABLE", retryable: true });
  });
});

describe("a drain", () => {
  test("closes idle and new sockets at once, and a busy one after its turn", async () => {
    const { one, search } = cluster();
    const idle = one.connect("");
    const busy = one.connect().send(request(1));
    await wait(0);
    const drained = one.engine.drain(10_000);
    expect([idle.closedWith.code, one.connect().closedWith.code, busy.closedWith]).toEqual([
      1012,
      1012,
      null,
    ]);
    expect(await one.engine.ready()).toBe(false);
    await search.step(null);
    await drained;
    expect([busy.frames.at(-1).type, busy.closedWith.code]).toEqual(["done", 1012]);
  });

  test("waits for a turn whose socket has gone", async () => {
    const nodes = cluster();
    const seen = await interrupted(nodes);
    const done = vi.fn();
    void nodes.one.engine.drain(10_000).then(done);
    await wait(9000);
    expect(done).not.toHaveBeenCalled();
    await nodes.search.step(null);
    expect(done).toHaveBeenCalled();
    expect(show(await nodes.two.connect().turn(request(1, { seen })))).toEqual(["from 2", "done"]);
  });

  test("hands over at its deadline, without making the next node wait for the lease", async () => {
    const nodes = cluster();
    const seen = await interrupted(nodes);
    const drained = nodes.one.engine.drain(1000);
    await wait(1000);
    await drained;
    const socket = nodes.two.connect().send(request(1, { seen }));
    await wait(0);
    expect(show(socket.frames)).toEqual(["hello", "from 0", "run 1, after 0"]);
  });
});
