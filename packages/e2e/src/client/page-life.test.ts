import { describe, expect, onTestFinished, test, vi } from "vitest";
import { builtInAgents } from "../../../server/src/agents/built-in.js";
import { fakePage, gate, heldSearch, play, realShop, SHOES, until } from "./real-shop.js";

/** Leaves a page, and loads another in its tab. */
function navigate(page) {
  page.fire("pagehide");
  return fakePage(page.storage);
}

describe("after a page load", () => {
  test("a search in flight goes on, and its agent has run once", async () => {
    const { search, release } = heldSearch();
    const shop = await realShop({ agents: { search } });
    const page = fakePage();
    const before = shop.client();
    await until(before.search("a", { metadata: { cart: 1 } }), "streaming");
    navigate(page).location.pathname = "/next/";
    const after = shop.client();
    const { inFlight } = after.conversation.getSnapshot();
    await until(inFlight, "streaming");
    release();
    expect((await inFlight.result).answer).toBe("run 1: a");
    expect(after.sessionId).toBe(before.sessionId);
    expect(before.sent.map(({ type }) => type)).toEqual(["query"]);
  });

  test("an answer in flight is applied once", async () => {
    const [reached, held] = [gate(), gate()];
    const { category } = builtInAgents({});
    const runs = [];
    const agent = async function* (request, context) {
      runs.push(request.type);
      if (request.type === "answer") {
        reached.open();
        await held.opened;
      }
      yield* category(request, context);
    };
    const shop = await realShop({ agents: { category: agent } });
    const page = fakePage();
    const quiz = shop.client().discover({ currentPage: SHOES });
    await until(quiz, "question");
    quiz.answer(10);
    await reached.opened;
    navigate(page);
    const again = shop.client().discover({ currentPage: SHOES, lazy: true });
    held.open();
    expect(await until(again, "question")).toMatchObject({ questionNumber: 2, answers: [{ answerId: 10 }] });
    expect(runs).toEqual(["start", "answer"]);
  });

  test("a selection in flight is applied once, and not asked for again", async () => {
    const [reached, held] = [gate(), gate()];
    const { platform } = builtInAgents({});
    const runs = [];
    const agent = async function* (request, context) {
      runs.push(request.type);
      if (request.type === "select_interfaces") {
        reached.open();
        await held.opened;
      }
      yield* platform(request, context);
    };
    const shop = await realShop({ agents: { platform: agent } });
    const page = fakePage();
    const options = { make: "Acme", model: "X-2000" };
    const gear = shop.client().resolvePlatform(options);
    await until(gear, "clarifying");
    gear.selectInterfaces([1]);
    await reached.opened;
    navigate(page);
    const after = shop.client();
    const again = after.resolvePlatform(options);
    held.open();
    const moved = ({ status }) => status !== "loading";
    expect(await until(again, moved)).toMatchObject({ status: "done", platform: { platformId: 42 } });
    expect(runs).toEqual(["resolve_platform", "select_interfaces"]);
    expect((await until(after.resolvePlatform(options), moved)).status).toBe("clarifying");
  });

  test("on the next day, the platform is told again to a server whose session has expired", async () => {
    const shop = await realShop();
    const page = fakePage();
    await shop.client().resolvePlatform({ make: "Lumora", model: "Vista 5" }).result;
    navigate(page);
    await shop.server.close();
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 25 * 3_600_000, shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const after = (await realShop({}, shop.port)).client();
    expect((await after.evaluateFit({ sku: "ACC-MOUNT-01" }).result).fit_evaluation.compatible).toBe(false);
  });

  test("the transcript, the platform and a lazy quiz show with no socket", async () => {
    const shop = await realShop();
    const page = fakePage();
    page.location.pathname = SHOES;
    const before = shop.client();
    await before.search("jackets").result;
    await play(before.resolvePlatform({ make: "Acme", model: "X-2000" }));
    const quiz = before.discover();
    await until(quiz, "question");
    quiz.answer(10);
    const progress = await until(quiz, "question");

    const next = navigate(page);
    const after = shop.client();
    const again = after.discover({ lazy: true, currentPage: SHOES });
    expect(again.getSnapshot()).toEqual(progress);
    expect(after.conversation.getSnapshot().transcript).toEqual(before.conversation.getSnapshot().transcript);
    expect(after.platform.getSnapshot()).toEqual(before.platform.getSnapshot());
    expect(after.connection.getSnapshot().status).toBe("idle");
    await play(again);
    expect(after.sent.map(({ type }) => type)).toEqual(["answer", "answer"]);

    navigate(next);
    const last = shop.client();
    const finished = last.discover({ lazy: true, currentPage: SHOES });
    expect(await finished.result).toEqual(await again.result);
    finished.start();
    expect(await finished.result).toEqual(await again.result);
    expect(last.sent.map(({ type }) => type)).toEqual(["resume"]);
  });
});

describe("the back/forward cache", () => {
  test("finds no open socket, and the turn goes on at pageshow", async () => {
    const { search, release } = heldSearch();
    const page = fakePage();
    const client = (await realShop({ agents: { search } })).client();
    const flow = client.search("a");
    await until(flow, "streaming");
    page.fire("pagehide");
    expect(client.connection.getSnapshot().status).toBe("idle");
    release();
    page.fire("pageshow");
    expect((await flow.result).answer).toBe("run 1: a");
  });

  test("gives back a quiz that goes on, though later pages overtook its answer", async () => {
    const shop = await realShop();
    const page = fakePage();
    const client = shop.client();
    const quiz = client.discover({ currentPage: SHOES });
    await until(quiz, "question");
    quiz.answer(10);
    // The answer leaves in a microtask, and its reply cannot come before the next task.
    await new Promise((resolve) => client.onFrame(resolve));
    const later = navigate(page);
    const other = shop.client();
    for (const query of ["socks", "boots", "jackets"]) await other.search(query).result;
    later.fire("pagehide");
    page.fire("pageshow");
    expect(await until(quiz, ({ status }) => status !== "loading")).toMatchObject({
      questionNumber: 2,
      answers: [{ answerId: 10 }],
    });
  });

  test("gives back a page that knows what later pages did", async () => {
    const { search, release } = heldSearch();
    const shop = await realShop({ agents: { search } });
    const page = fakePage();
    const client = shop.client();
    const flow = client.search("a");
    await until(flow, "streaming");
    const later = navigate(page);
    const other = shop.client();
    release();
    for (const query of "bcd") await other.search(query).result;
    later.fire("pagehide");
    page.fire("pageshow");
    expect((await flow.result).answer).toBe("run 1: a");
    await client.search("e").result;
    expect(client.conversation.getSnapshot().transcript.map(({ answer }) => answer)).toEqual(
      [..."abcde"].map((query, at) => `run ${at + 1}: ${query}`),
    );
  });
});

test("a duplicated tab forks the session, and keeps the answers and the platform", async () => {
  const { search, release } = heldSearch();
  const shop = await realShop({ agents: { search } });
  const page = fakePage();
  const original = shop.client();
  const gear = original.resolvePlatform({ make: "Acme", model: "X-2000" });
  await until(gear, "clarifying");
  gear.selectInterfaces([3]);
  const quiz = original.discover({ currentPage: SHOES, firstAnswer: { questionId: 1, answerId: 10 } });
  await until(quiz, "question");
  const flow = original.search("a");
  await until(flow, "streaming");

  fakePage(page.storage.copy());
  const copy = shop.client();
  const statuses = [];
  original.connection.subscribe(() => statuses.push(original.connection.getSnapshot().status));
  const copied = copy.conversation.getSnapshot().inFlight;
  release();
  expect([(await flow.result).answer, (await copied.result).answer]).toEqual(["run 1: a", "run 2: a"]);
  expect(copy.sessionId).not.toBe(original.sessionId);
  expect((await until(copy.discover({ currentPage: SHOES }), "question")).answers).toMatchObject([
    { answerId: 10 },
  ]);
  expect((await copy.evaluateFit({ sku: "ACC-MOUNT-01" }).result).fit_evaluation.compatible).toBe(false);
  await play(quiz);
  expect(statuses).toEqual([]);
});

test("two clients with one session id both keep working", async () => {
  const shop = await realShop();
  const [one, two] = [shop.client({ sessionId: "shared" }), shop.client({ sessionId: "shared" })];
  const quiz = one.discover({ currentPage: SHOES, firstAnswer: { questionId: 1, answerId: 11 } });
  await until(quiz, "question");
  await two.search("jackets").result;
  await until(one.connection, "idle");
  await play(quiz);
  expect(quiz.getSnapshot().answers.map(({ answerId }) => answerId)).toEqual([11, 40, 50]);
  expect(one.sessionId).not.toBe(two.sessionId);
});
