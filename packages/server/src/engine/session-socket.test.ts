import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { OTHER_SHOP, SHOP, SteppedSearch, testEngine } from "./testing/test-shop.js";
import { TestSocket } from "./testing/test-socket.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const query = { type: "query", content: "tea", website_code: SHOP };
const open = (options = {}, suffix = "") => new TestSocket(testEngine(options), `/ws/unified/s${suffix}`);
const types = (socket) => socket.frames.map((frame) => frame.type);

describe("bad input", () => {
  test.each([
    ["{", "not valid JSON"],
    [null, "Binary"],
    ["[]", "JSON object"],
    [{ type: "buy" }, 'Unknown type "buy"'],
    [{ ...query, content: "" }, "content must not be empty"],
    [{ ...query, content: "x".repeat(2001) }, "content must be at most 2000"],
    [{ type: "answer", question_id: "1", answer_id: 2 }, "question_id"],
    [{ ...query, metadata: { note: "é".repeat(5000) } }, "metadata must be at most 8192 bytes"],
    [`{"type":"query","content":"x","metadata":{"a":${"[".repeat(20000)}${"]".repeat(20000)}}}`, "8 levels"],
  ])("%# names its cause, and the socket goes on", async (frame, cause) => {
    const socket = open();
    const error = await socket.last(frame);
    expect(error).toEqual({
      type: "error",
      error_code: "INVALID_PAYLOAD",
      content: expect.stringContaining(cause),
    });
    expect((await socket.last(query)).type).toBe("done");
  });

  test("carries its request_id back", async () => {
    const error = await open({}, "?ext=1").last({ type: "query", request_id: "r" });
    expect(error).toMatchObject({ content: "content is required", request_id: "r" });
  });
});

describe("an agent that fails", () => {
  const failures = {
    throws: () => {
      throw new Error("password=hunter2");
    },
    "yields an unknown frame": () => ({ type: "notice", topic: "x" }),
    "yields nothing like a frame": () => undefined,
    "yields the busy error": () => ({ type: "error", content: "x", error_code: "BUSY" }),
    "yields too much": () => ({ type: "token", content: "x".repeat(2 ** 20) }),
    "keeps too much": (context) => {
      context.state.custom.big = "x".repeat(2 ** 18);
      return { type: "done" };
    },
  };

  test.each(Object.keys(failures))("%s: INTERNAL, no secret, session unchanged", async (name) => {
    const failed = vi.fn();
    async function* search(request, context) {
      const seen = context.state.custom?.seen ?? "nothing";
      context.state.custom = { seen: request.content };
      yield request.content === "fail" ? failures[name](context) : { type: "token", content: seen };
    }
    const socket = open({ agents: { search }, observer: { failed } });
    await socket.turn(query);
    const error = await socket.last({ ...query, content: "fail" });
    expect(error.error_code).toBe("INTERNAL");
    expect(error.content).not.toContain("hunter2");
    expect(failed).toHaveBeenCalledOnce();
    expect((await socket.turn(query))[0].content).toBe("tea");
  });

  test("by stalling is ended at the deadline, and told so", async () => {
    const search = new SteppedSearch();
    const socket = open({ agents: { search: search.agent } }).send(query);
    await vi.advanceTimersByTimeAsync(121_000);
    expect(socket.frames.filter((frame) => frame.type === "error")).toMatchObject([
      { error_code: "TIMEOUT" },
    ]);
    expect(search.contexts[0].signal.aborted).toBe(true);
    await search.step("late");
    expect(types(socket)).not.toContain("token");
  });
});

describe("one turn at a time", () => {
  test("anything but a ping gets the busy error, and the turn goes on", async () => {
    const search = new SteppedSearch();
    const socket = open({ agents: { search: search.agent } }).send(query);
    await socket.until((frame) => frame.type === "status");
    socket.send(query).send("{").send({ type: "ping" });
    await search.step(null);
    const busy = { type: "error", content: "Still processing previous message", error_code: "BUSY" };
    expect(await socket.turn()).toEqual([busy, busy, { type: "pong" }, { type: "done" }]);
  });

  test("a client that answers within the last frame's own handler is never refused", async () => {
    const socket = open();
    socket.onFrame = (frame) =>
      frame.type === "question" && socket.send({ type: "answer", question_id: 1, answer_id: 2 });
    socket.send({ type: "start", website_code: SHOP, sku: "LID" });
    await socket.until((frame) => frame.type === "done");
    expect(types(socket)).toEqual(["status", "question", "status", "done"]);
  });
});

describe("the heartbeat", () => {
  test("closes a silent socket after its ping, and leaves no timer running", async () => {
    const socket = open();
    await vi.advanceTimersByTimeAsync(34_000);
    expect([types(socket), socket.closedWith]).toEqual([["ping"], null]);
    await vi.advanceTimersByTimeAsync(3000);
    expect(socket.closedWith.code).toBe(1000);
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each(["ping", "pong"])("keeps a socket that only replies with %s", async (type) => {
    const socket = open();
    socket.onFrame = (frame) => frame.type === "ping" && socket.send({ type });
    await vi.advanceTimersByTimeAsync(300_000);
    expect(socket.closedWith).toBeNull();
  });

  test("never closes during a turn, nor right after a long one", async () => {
    const search = new SteppedSearch();
    const socket = open({ agents: { search: search.agent } }).send(query);
    await vi.advanceTimersByTimeAsync(100_000);
    await search.step(null);
    await vi.advanceTimersByTimeAsync(10_000);
    expect([types(socket).includes("done"), socket.closedWith]).toEqual([true, null]);
  });
});

describe("the message rate", () => {
  const limits = { messagesPerSecond: 10, messageBurst: 30 };

  test("allows a burst, refuses beyond it with a delay, and allows again after that delay", async () => {
    const socket = open({ limits });
    for (let sent = 0; sent < 30; sent++) socket.send({ type: "ping" });
    expect(new Set(types(socket))).toEqual(new Set(["pong"]));
    const error = await socket.last(query);
    expect(error).toMatchObject({ error_code: "RATE_LIMITED", retryable: true });
    expect(error.content).toContain("10 messages a second");
    await vi.advanceTimersByTimeAsync(error.retry_after_ms);
    expect((await socket.last(query)).type).toBe("done");
  });

  test("closes a socket that goes on flooding", () => {
    const socket = open({ limits });
    for (let sent = 0; sent < 1000; sent++) socket.send({ type: "ping" });
    expect([socket.closedWith.code, socket.frames.length]).toEqual([4002, 60]);
  });
});

describe("a client that did not ask for the extensions", () => {
  test("gets only the guide's frames, and its own request_id means nothing", async () => {
    const engine = testEngine();
    const socket = new TestSocket(engine, "/ws/unified/s");
    socket.send({ type: "auth", token: "t" });
    await socket.turn({ ...query, request_id: "same" });
    await engine.notify({ website: SHOP }, "sale");
    const second = await socket.turn({ type: "start", sku: "LID", request_id: "same" });
    expect(second.at(-1).type).toBe("question");
    expect(types(socket)).toEqual(["status", "done", "status", "question"]);
  });

  test("has its turn aborted when its socket closes", async () => {
    const search = new SteppedSearch();
    const engine = testEngine({ agents: { search: search.agent } });
    const socket = new TestSocket(engine, "/ws/unified/s").send(query);
    await socket.until((frame) => frame.type === "status");
    socket.cut();
    expect(search.contexts[0].signal.aborted).toBe(true);
    const next = new TestSocket(engine, "/ws/unified/s").send({ ...query, website_code: OTHER_SHOP });
    await vi.advanceTimersByTimeAsync(200);
    expect(next.frames).toEqual([{ type: "status", status: "run 1, after 0" }]);
  });
});

test("funnel events come once a turn is committed, and not again on a replay", async () => {
  const funnel = vi.fn();
  const socket = open({ observer: { funnel } }, "?ext=1");
  const start = { type: "start", website_code: SHOP, sku: "LID", request_id: "r" };
  await socket.turn(start);
  await socket.turn(start);
  await socket.turn({ type: "answer", question_id: 1, answer_id: 2 });
  const who = { website: SHOP, sessionId: "s", userId: null };
  expect(funnel.mock.calls.flat()).toEqual([
    { type: "question_shown", questionId: 1, ...who },
    { type: "question_answered", questionId: 1, answerId: 2, ...who },
  ]);
});
