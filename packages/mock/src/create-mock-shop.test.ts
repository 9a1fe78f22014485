import { setupServer } from "msw/node";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { createMockShop, frames, type MockShop, type MockShopOptions } from "./index.js";
import { TestSocket } from "./test-socket.js";

const server = setupServer();
let current: MockShop | undefined;

function open(options?: MockShopOptions): MockShop {
  current = createMockShop(options);
  server.use(...current.handlers);
  return current;
}

beforeAll(() => server.listen({ onUnhandledRequest: "error" }));
afterEach(async () => {
  await current?.reset();
  server.resetHandlers();
  vi.useRealTimers();
});
afterAll(() => server.close());

const query = { type: "query", content: "trail shoes" };
const resumable = { ...query, request_id: "r1", sequence: 1 };
const EXTENDED = "/ws/unified/s1?ext=1";
const counting = frames.searchTurn({ answer: "one two three four" });

describe("the shop", () => {
  it("serves the demo catalog and records the requests", async () => {
    const { requests } = open();
    const socket = new TestSocket();
    await socket.send({ type: "ping" });
    const turn = await socket.turn({ type: "start", current_page: "/running-shoes/" });
    expect(turn).toMatchObject([{ type: "pong" }, { type: "question", question: { id: 1 } }]);
    expect(requests).toMatchObject([{ type: "start", current_page: "/running-shoes/" }]);
  });

  it("searches a test's own products, under its own website code", async () => {
    const products = [
      { sku: "K1", name: "Copper Kettle" },
      { sku: "T1", name: "Teapot" },
    ];
    open({ products, websiteCode: "https://tea.test" });
    const socket = new TestSocket();
    expect(await socket.turn(query)).toMatchObject([{ error_code: "INVALID_WEBSITE" }]);
    const turn = await socket.turn({ type: "query", content: "kettle", website_code: "https://tea.test/" });
    expect(turn.find(({ type }) => type === "products")).toMatchObject({ content: [{ sku: "K1" }] });
  });

  it("refuses a broken catalog at once", () => {
    expect(() => createMockShop({ products: [{ sku: "A", name: "" }] })).toThrow(
      "products[0].name must not be empty",
    );
    expect(() => createMockShop({ products: [], catalog: { products: [] } })).toThrow("not both");
  });

  it("says hello only when it has the extensions", async () => {
    open();
    expect(await new TestSocket(EXTENDED).until(() => true)).toMatchObject([{ type: "hello" }]);
    await current?.reset();
    server.resetHandlers();
    open({ guideOnly: true });
    const socket = new TestSocket(EXTENDED);
    await socket.send({ type: "ping" });
    expect(await socket.until(() => true)).toEqual([{ type: "pong" }]);
  });

  it("takes only the sockets of its own URL", async () => {
    const other = createMockShop({ url: "wss://other.test" });
    server.use(...other.handlers);
    const shop = open({ url: "https://shop.test/assistant/" });
    await new TestSocket("/assistant/ws/unified/s1", "wss://shop.test").turn(query);
    await new TestSocket("/ws/search/s1", "wss://other.test").turn({ ...query, content: "socks" });
    expect(shop.requests).toMatchObject([{ content: "trail shoes" }]);
    expect(other.requests).toMatchObject([{ content: "socks" }]);
    await other.reset();
  });

  it("overrides a shop that was there before it", async () => {
    const earlier = createMockShop();
    server.use(...earlier.handlers);
    const shop = open();
    await new TestSocket().turn(query);
    expect([earlier.requests.length, shop.requests.length]).toEqual([0, 1]);
  });

  it("refuses a session id that the server would", async () => {
    open();
    expect(await new TestSocket(`/ws/unified/${"x".repeat(256)}`).closed).toBe(1008);
  });

  it("answers GET /first-question", async () => {
    open();
    const found = await fetch("http://shop.test/first-question?page=/running-shoes/");
    expect(await found.json()).toMatchObject({ type: "question", question: { id: 1 } });
    expect((await fetch("http://shop.test/first-question?page=/nowhere")).status).toBe(404);
  });

  it("pushes notices", async () => {
    const shop = open();
    const socket = new TestSocket(EXTENDED);
    await socket.turn(resumable);
    await shop.notify("sale", { percent: 10 });
    expect(await socket.until(() => true)).toMatchObject([
      { type: "notice", topic: "sale", data: { percent: 10 } },
    ]);
  });
});

describe("script", () => {
  it("answers one turn each, in order, and then leaves it to the real agent", async () => {
    const { script } = open();
    script("discovery", [frames.question({ id: 7 })]);
    script("discovery", frames.recommendationsTurn([{ name: "Kettle" }]));
    const socket = new TestSocket();
    expect(await socket.turn({ type: "start", current_page: "/" })).toMatchObject([{ question: { id: 7 } }]);
    const result = await socket.turn({ type: "answer", question_id: 7, answer_id: 70 });
    expect(result.at(-2)).toMatchObject({ products: [{ sku: "KETTLE", tag: { type: "recommended" } }] });
    expect(await socket.turn({ type: "start", current_page: "/" })).toMatchObject([
      { error_code: "UNKNOWN_PAGE" },
    ]);
  });

  it("may be a function of the request, for several turns", async () => {
    open().script("search", ({ content }) => frames.tokens(content.toUpperCase()), { times: 2 });
    const socket = new TestSocket();
    await socket.turn(query);
    await socket.turn({ ...query, content: "socks" });
    expect(socket.tokens).toEqual(["TRAIL ", "SHOES", "SOCKS"]);
  });

  it.each([
    ["a missing field", [{ type: "token" }], "content is required"],
    ["another flow's frame", [frames.question()], 'no frame of type "question"'],
    ["a card without a SKU", [{ type: "products", content: [{ id: 1, name: "A" }] }], "content.0.sku"],
    ["frames after the last", [{ type: "done" }, { type: "done" }], "ends the turn"],
    ["the busy error", [frames.error("BUSY", "busy")], "hold()"],
  ])("throws for %s", (_, script, message) => {
    expect(() => open().script("search", script as never)).toThrow(message);
  });

  it("reports a function's invalid frame as the turn's error", async () => {
    open().script("search", () => [{ type: "token", content: 1 } as never]);
    expect((await new TestSocket().turn(query)).at(-1)).toMatchObject({
      content: expect.stringContaining("Frame 0"),
    });
  });

  it("fail() ends the next turn only", async () => {
    open().fail("MODEL_ERROR", "No model");
    const socket = new TestSocket();
    expect(await socket.turn(query)).toMatchObject([{ error_code: "MODEL_ERROR", content: "No model" }]);
    expect((await socket.turn(query)).at(-1)).toEqual({ type: "done" });
  });
});

describe("hold", () => {
  it("lets tokens out as they are released, while the server stays busy", async () => {
    const shop = open();
    shop.script("search", counting);
    const hold = shop.hold({ after: 1 });
    const socket = new TestSocket();
    await socket.send(query);
    await hold.reached;
    expect(socket.tokens).toEqual(["one "]);
    hold.release(2);
    await socket.until((frame) => frame.type === "token" && frame.content === "three ");
    await socket.send(query);
    expect(await socket.until(() => true)).toMatchObject([{ error_code: "BUSY" }]);
    hold.release();
    await socket.turn();
    expect(socket.tokens).toHaveLength(4);
  });

  it("holds a discovery, which can be cancelled there", async () => {
    const hold = open().hold({ flow: "discovery" });
    const socket = new TestSocket(EXTENDED);
    await socket.send({ type: "start", current_page: "/jackets/", request_id: "r1", sequence: 1 });
    await hold.reached;
    const turn = await socket.turn({ type: "cancel", request_id: "r1", sequence: 1 });
    expect(turn).toMatchObject([{ type: "hello" }, { type: "attempt" }, { error_code: "CANCELLED" }]);
  });
});

describe("drop", () => {
  it("cuts the stream after some tokens, and the turn resumes on a new socket", async () => {
    const shop = open();
    shop.script("search", counting);
    shop.drop({ afterTokens: 2 });
    const first = new TestSocket(EXTENDED);
    await first.send(resumable);
    expect(await first.closed).toBe(1006);
    expect(first.tokens).toEqual(["one ", "two "]);
    const [, attempt, ...seen] = first.received;
    const second = new TestSocket(EXTENDED);
    await second.turn({ ...resumable, seen: { ...attempt, count: seen.length } });
    expect(second.tokens).toEqual(["three ", "four"]);
  });

  it("gives a guide-only client the same script when it asks again", async () => {
    const shop = open({ guideOnly: true });
    shop.script("search", counting);
    shop.drop({ afterTokens: 4, code: 1012 });
    const first = new TestSocket();
    await first.send(query);
    expect(await first.closed).toBe(1012);
    const other = new TestSocket();
    await other.turn({ ...query, content: "socks" });
    expect(other.tokens.join("")).toMatch(/sock/i);
    const second = new TestSocket();
    await second.turn(query);
    expect(second.tokens.join("")).toBe("one two three four");
  });
});

describe("reset", () => {
  it("forgets sessions, scripts and requests", async () => {
    const shop = open();
    const first = new TestSocket();
    await first.turn({ type: "start", current_page: "/running-shoes/" });
    shop.fail();
    await shop.reset();
    expect(await first.closed).toBe(1001);
    expect(shop.requests).toEqual([]);
    const turn = await new TestSocket().turn({ type: "answer", question_id: 1, answer_id: 10 });
    expect(turn).toMatchObject([{ error_code: "NO_ACTIVE_FLOW" }]);
  });

  it("leaves no timer, even with a held turn and a script that never ends", async () => {
    vi.useFakeTimers();
    const shop = open();
    const hold = shop.hold();
    shop.script("discovery", async function* () {
      yield frames.status("processing");
      await new Promise(() => {});
    });
    await new TestSocket(EXTENDED).send(resumable);
    const stuck = new TestSocket("/ws/unified/s2?ext=1");
    await stuck.send({ type: "start", current_page: "/", request_id: "r2", sequence: 1 });
    await Promise.all([hold.reached, stuck.until(({ type }) => type === "status")]);
    expect(vi.getTimerCount()).toBeGreaterThan(0);
    await shop.reset();
    expect(vi.getTimerCount()).toBe(0);
  });
});
