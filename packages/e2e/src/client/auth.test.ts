import { describe, expect, test, vi } from "vitest";
import { fakePage, heldSearch, realShop, SHOES, until } from "./real-shop.js";

/** A shop whose tokens are "NAME", "NAME:ANYTHING" and "NAME:LIFETIME_MS". */
async function authShop(required = false) {
  const { search, release } = heldSearch();
  release();
  const authenticate = ({ token }) => {
    const [id, lifetimeMs] = token?.split(":") ?? [];
    return id && id !== "bad" ? { id, expiresAt: Date.now() + (Number(lifetimeMs) || 1e12) } : null;
  };
  const shop = await realShop({ agents: { search }, auth: { required, authenticate } });
  const shopper = { token: null, getToken: vi.fn(async () => shopper.token) };
  return {
    ...shop,
    shopper,
    signedIn: (options = {}) => shop.client({ getToken: shopper.getToken, ...options }),
  };
}
const ask = async (client) => (await client.search("q").result).answer.replace(/run \d+: q ?/, "");
const transcript = (client) => client.conversation.getSnapshot().transcript;

test("each connection asks for a token, and the wire log never shows it", async () => {
  const { shopper, signedIn } = await authShop(true);
  const client = signedIn();
  shopper.getToken
    .mockResolvedValueOnce("ann:-1")
    .mockRejectedValueOnce(new Error("down"))
    .mockResolvedValue("ann");
  expect(await ask(client)).toBe("for ann");
  expect(shopper.getToken).toHaveBeenCalledTimes(3);
  expect(JSON.stringify(client.sent)).not.toContain('"ann');
});

test.each([["bad"], [null]])("the token %j fails at once, and a good one then works", async (token) => {
  const { shopper, signedIn } = await authShop(true);
  const client = signedIn();
  shopper.token = token;
  await expect(ask(client)).rejects.toMatchObject({ code: "UNAUTHORIZED" });
  expect(shopper.getToken).toHaveBeenCalledOnce();
  shopper.token = "ann";
  expect(await ask(client)).toBe("for ann");
});

test.each([
  ["throws", () => Promise.reject(new Error("down")), "getToken failed"],
  ["hangs", () => new Promise(() => {}), "timed out"],
])("requests settle when getToken %s", async (_, getToken, message) => {
  const client = (await authShop()).client({ getToken, maxAttempts: 2, timeouts: { connectMs: 50 } });
  await expect(ask(client)).rejects.toThrow(message);
});

test("a token is refreshed on the live socket before it expires", async () => {
  const { shopper, signedIn } = await authShop(true);
  const client = signedIn();
  const timers = vi.spyOn(globalThis, "setTimeout");
  shopper.token = "ann:4000000";
  await client.connect();
  const [refresh] = timers.mock.calls.find(([, delayMs]) => delayMs > 2_000_000 && delayMs < 4_000_000);
  timers.mockRestore();
  const open = client.connection.getSnapshot();
  shopper.token = "ann:new";
  refresh();
  await vi.waitUntil(() => client.sent.length === 2, 20_000);
  expect(await ask(client)).toBe("for ann");
  expect(client.sent.map(({ type }) => type)).toEqual(["auth", "auth", "query"]);
  expect(client.connection.getSnapshot()).toBe(open);
});

test("a logout that a token refresh finds clears the transcript at once", async () => {
  const { shopper, signedIn } = await authShop();
  const client = signedIn();
  const timers = vi.spyOn(globalThis, "setTimeout");
  shopper.token = "ann:4000000";
  await ask(client);
  const [refresh] = timers.mock.calls.find(([, delayMs]) => delayMs > 2_000_000 && delayMs < 4_000_000);
  timers.mockRestore();
  const { sessionId } = client;
  shopper.token = null;
  refresh();
  await until(client.connection, "idle");
  expect([transcript(client), client.sessionId === sessionId]).toEqual([[], false]);
});

test("a login claims the session, and a logout starts a fresh one", async () => {
  const { server, shopper, signedIn } = await authShop();
  const client = signedIn();
  const { sessionId } = client;
  expect(await ask(client)).toBe("");
  const quiz = client.discover({ currentPage: SHOES, firstAnswer: { questionId: 1, answerId: 10 } });
  quiz.subscribe(() => {});
  shopper.token = "ann";
  await client.refreshAuth();
  const notice = new Promise((resolve) => client.onNotice("order", resolve));
  await server.notify({ user: "ann" }, "order", { shipped: true });
  expect(await notice).toMatchObject({ data: { shipped: true } });
  expect([await ask(client), client.sessionId, transcript(client).length]).toEqual(["for ann", sessionId, 2]);

  shopper.token = null;
  await client.refreshAuth();
  expect(transcript(client)).toEqual([]);
  expect(quiz.getSnapshot()).toMatchObject({ status: "cancelled", answers: [] });
  expect(await ask(client)).toBe("");
  expect(client.sessionId).not.toBe(sessionId);
});

test("another user's token on a live socket starts a fresh session", async () => {
  const { shopper, signedIn } = await authShop();
  const client = signedIn();
  shopper.token = "ann";
  await ask(client);
  shopper.token = "bob";
  await client.refreshAuth();
  expect(transcript(client)).toEqual([]);
  expect(await ask(client)).toBe("for bob");
});

describe("on the next page", () => {
  async function annLeaves() {
    const shop = await authShop();
    const page = fakePage();
    shop.shopper.token = "ann";
    const ann = shop.signedIn({ userId: "ann" });
    await ask(ann);
    await until(
      ann.discover({ currentPage: SHOES, firstAnswer: { questionId: 1, answerId: 10 } }),
      "question",
    );
    page.fire("pagehide");
    fakePage(page.storage);
    return { ...shop, ann, storage: page.storage };
  }

  test.each([
    ["bob", "for bob"],
    [null, ""],
  ])("the token %j gets nothing of the last user's", async (token, expected) => {
    const { shopper, signedIn, ann, storage } = await annLeaves();
    shopper.token = token;
    const client = signedIn();
    const quiz = client.discover({ currentPage: SHOES });
    expect(await ask(client)).toBe(expected);
    expect(await until(quiz, "question")).toMatchObject({ questionNumber: 1, answers: [] });
    expect(transcript(client)).toHaveLength(1);
    expect([...storage.items.values()].join()).not.toContain(ann.sessionId);
  });

  test("a logout also reaches the quiz of a page in the back/forward cache", async () => {
    const { shopper, signedIn } = await authShop();
    const page = fakePage();
    shopper.token = "ann";
    const quiz = signedIn().discover({ currentPage: SHOES, firstAnswer: { questionId: 1, answerId: 10 } });
    quiz.subscribe(() => {});
    await until(quiz, "question");
    page.fire("pagehide");
    const later = fakePage(page.storage);
    shopper.token = null;
    await signedIn().refreshAuth();
    later.fire("pagehide");
    page.fire("pageshow");
    expect(quiz.getSnapshot()).toMatchObject({ status: "cancelled", answers: [] });
  });

  test("a logout is noticed with no socket", async () => {
    const { shopper, signedIn } = await annLeaves();
    shopper.token = null;
    const client = signedIn();
    await until(client.conversation, (snapshot) => snapshot.transcript.length === 0);
    expect(client.connection.getSnapshot().status).toBe("idle");
  });

  test.each([
    ["ann", 1],
    ["bob", 0],
    [null, 0],
  ])("userId %j finds %i searches at first sight", async (userId, count) => {
    expect(transcript((await annLeaves()).signedIn({ userId }))).toHaveLength(count);
  });
});

test("a forbidden origin is a typed error", async () => {
  const client = (await realShop()).client({ origin: "https://elsewhere.test" });
  await expect(ask(client)).rejects.toMatchObject({ code: "FORBIDDEN_ORIGIN" });
});

test("a burst over the message rate is slowed, and loses nothing", async () => {
  const { search, release, signals } = heldSearch();
  release();
  const shop = await realShop({
    agents: { search },
    rateLimit: true,
    limits: { messagesPerSecond: 50, messageBurst: 2 },
  });
  const client = shop.client();
  const results = await Promise.all([..."abcdef"].map((query) => client.search(query).result));
  expect(results.map(({ answer }) => answer.at(-1)).join("")).toBe("abcdef");
  expect(signals).toHaveLength(6);
});
