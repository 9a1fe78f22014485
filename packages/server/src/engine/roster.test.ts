import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { MemoryStore } from "../store/memory-store.js";
import { OTHER_SHOP, SHOP, SteppedSearch, testEngine } from "./testing/test-shop.js";
import { TestSocket } from "./testing/test-socket.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const query = { type: "query", content: "tea", website_code: SHOP, request_id: "r" };
const settle = () => vi.advanceTimersByTimeAsync(0);
const verify = async (token) =>
  token === "bad" ? { code: 1008, reason: "bad" } : { id: token, expiresAt: Date.now() + 10_000 };
const auth = { required: false, timeoutMs: 5000, verify };

function nodes(options = {}) {
  const store = new MemoryStore();
  const [one, two] = [1, 2].map(() => testEngine({ store, auth, ...options }));
  const connect = async (node, path = "s?ext=1", user = null) => {
    const socket = new TestSocket({ one, two }[node], `/ws/unified/${path}`, user && { id: user });
    await settle();
    return socket;
  };
  return { one, connect };
}

describe.each(["one", "two"])("a second socket, on node %s", (node) => {
  test("replaces the first", async () => {
    const { connect } = nodes();
    const first = await connect("one");
    const second = await connect(node);
    expect([first.closedWith?.code, second.closedWith]).toEqual([4004, null]);
  });

  test("is the one to close when its handshake was the older", async () => {
    const { connect } = nodes();
    const first = await connect("one", "s?ext=1&since=2");
    await vi.advanceTimersByTimeAsync(50);
    const second = await connect(node, "s?ext=1&since=1");
    expect([first.closedWith, second.closedWith?.code]).toEqual([null, 4004]);
  });

  test("leaves a guide-only socket open, since that has no meaning for 4004", async () => {
    const { connect } = nodes();
    const first = await connect("one", "s");
    await connect(node);
    expect(first.closedWith).toBeNull();
  });

  test.each([null, "eve"])(
    "of %s cannot replace, replay, attach to or cancel a user's turn",
    async (user) => {
      const search = new SteppedSearch();
      const { connect } = nodes({ agents: { search: search.agent } });
      const owner = (await connect("one", "s?ext=1", "ann")).send(query);
      const intrude = async (frame) => {
        const intruder = (await connect(node, "s?ext=1", user)).send(frame);
        expect([await intruder.closeCode(), intruder.frames.length]).toEqual([4005, 1]);
      };
      await intrude(query);
      await intrude({ type: "cancel", request_id: "r" });
      await search.step(null);
      await intrude(query);
      expect([(await owner.last()).type, owner.closedWith]).toEqual(["done", null]);
    },
  );
});

describe("auth", () => {
  test("claims an anonymous session, and holds back the requests sent right after it", async () => {
    const search = new SteppedSearch();
    const { connect } = nodes({ agents: { search: search.agent } });
    const socket = (await connect("one")).send(query);
    await settle();
    await search.step(null);
    await socket.turn();
    socket.send({ type: "auth", token: "ann" }).send({ ...query, request_id: "next" });
    expect(await socket.until((frame) => frame.type === "status")).toMatchObject([
      { type: "authenticated", user_id: "ann" },
      { type: "attempt" },
      { status: "run 1, after 1" },
    ]);
    expect(search.contexts.map((context) => context.user?.id)).toEqual([undefined, "ann"]);
    expect(await (await connect("two")).send(query).closeCode()).toBe(4005);
  });

  test("is checked on every turn, and can be refreshed", async () => {
    const socket = (await nodes().connect("one")).send({ type: "auth", token: "ann" });
    await vi.advanceTimersByTimeAsync(9000);
    socket.send({ type: "auth", token: "ann" });
    await vi.advanceTimersByTimeAsync(9000);
    expect((await socket.last(query)).type).toBe("done");
    await vi.advanceTimersByTimeAsync(2000);
    expect(await socket.send(query).closeCode()).toBe(4001);
  });

  test("closes the socket for a bad token, and for another user's", async () => {
    const { connect } = nodes();
    expect(await (await connect("one")).send({ type: "auth", token: "bad" }).closeCode()).toBe(1008);
    expect(
      await (await connect("one", "t?ext=1", "ann")).send({ type: "auth", token: "eve" }).closeCode(),
    ).toBe(4005);
  });

  test("when required, must come before any request and in time", async () => {
    const { connect } = nodes({ auth: { ...auth, required: true } });
    expect(await (await connect("one", "a")).send(query).closeCode()).toBe(1008);
    const late = await connect("one", "b");
    const prompt = (await connect("one", "c")).send({ type: "auth", token: "ann" });
    await vi.advanceTimersByTimeAsync(6000);
    expect([late.closedWith?.code, prompt.closedWith]).toEqual([1008, null]);
  });
});

test("a notice reaches only its website, session or user, on every node", async () => {
  const { one, connect } = nodes();
  const sockets = {
    subscribed: await connect("one", `a?ext=1&website_code=${SHOP}`),
    bound: await connect("two", "b?ext=1"),
    elsewhere: await connect("two", `c?ext=1&website_code=${SHOP}`),
    ann: await connect("two", "d?ext=1", "ann"),
    lurker: await connect("one", "d?ext=1"),
  };
  await sockets.bound.turn(query);
  await sockets.elsewhere.turn({ ...query, website_code: OTHER_SHOP });
  await one.notify({ website: "https://SHOP.test" }, "website", { n: 1 });
  await one.notify({ session: "b" }, "session b");
  await one.notify({ session: "d" }, "session d");
  await one.notify({ user: "ann" }, "user");
  const topics = Object.entries(sockets).map(([name, { frames }]) => [
    name,
    frames.flatMap((f) => f.topic ?? []),
  ]);
  expect(Object.fromEntries(topics)).toEqual({
    subscribed: ["website"],
    bound: ["website", "session b"],
    elsewhere: [],
    ann: ["session d", "user"],
    lurker: [],
  });
  expect(sockets.subscribed.frames.at(-1)).toEqual({ type: "notice", topic: "website", data: { n: 1 } });
});
