import { describe, expect, test, vi } from "vitest";
import { collect, heldSearch, play, realShop, SHOE, SHOES, until } from "./real-shop.js";

const ids = (answers) => answers.map((answer) => answer.answerId);
async function answer(quiz, ...answerIds) {
  for (const id of answerIds) {
    await until(quiz, "question");
    quiz.answer(id);
  }
  return until(quiz, ({ status }) => status !== "loading");
}

describe("search", () => {
  test("keeps a transcript, follows up, and leads into a quiz", async () => {
    const client = (await realShop()).client();
    const first = client.search("running shoes");
    expect(client.conversation.getSnapshot().inFlight).toBe(first);
    const tokens = (await collect(first)).filter((frame) => frame.type === "token");
    const { answer: text, followUp, conversationId } = await first.result;
    expect(tokens.map((frame) => frame.content).join("")).toBe(text);
    const [entry] = client.conversation.getSnapshot().transcript;
    expect((await client.search("cheaper").result).conversationId).toBe(conversationId);
    expect(client.conversation.getSnapshot()).toMatchObject({
      id: conversationId,
      inFlight: null,
      transcript: [{}, { query: "cheaper" }],
    });
    expect(client.conversation.getSnapshot().transcript[0]).toBe(entry);

    const firstAnswer = { questionId: followUp.id, answerId: followUp.answers[0].id };
    const quiz = client.discover({ categoryUrl: followUp.category_url, firstAnswer });
    expect(await until(quiz, "question")).toMatchObject({ questionNumber: 2, answers: [firstAnswer] });

    client.conversation.reset();
    expect(client.conversation.getSnapshot().transcript).toEqual([]);
    expect((await client.search("jackets").result).conversationId).not.toBe(conversationId);
  });

  test("that is refused names the cause, and the next one works", async () => {
    const client = (await realShop()).client();
    const circular = { self: {} };
    circular.self = circular;
    await expect(client.search("").result).rejects.toMatchObject({
      code: "INVALID_PAYLOAD",
      message: expect.stringContaining("content"),
    });
    await expect(client.search("x", { metadata: circular }).result).rejects.toThrow(
      "metadata must be a JSON object",
    );
    expect((await client.search("jackets").result).products.length).toBeGreaterThan(0);
  });

  test("that is stopped after a resume aborts the agent", async () => {
    const { search, signals, release } = heldSearch();
    const client = (await realShop({ agents: { search } })).client();
    const flow = client.search("a");
    await until(flow, "streaming");
    client.reconnect();
    await until(client.connection, "open");
    for await (const _ of flow) break;
    await vi.waitUntil(() => signals[0].aborted, 20_000);
    release();
    expect((await client.search("b").result).answer).toBe("run 2: b");
  });

  test("rides out a restart of the server", async () => {
    const { search, release } = heldSearch();
    const shop = await realShop({ agents: { search } });
    const flow = shop.client({ maxAttempts: 1e6 }).search("a");
    await until(flow, "streaming");
    await shop.server.close();
    release();
    await realShop({ agents: { search } }, shop.port);
    expect((await collect(flow)).map((frame) => frame.content ?? frame.type)).toEqual([
      "run 1",
      "restarted",
      "run 2",
      ": a",
      "done",
    ]);
    expect((await flow.result).answer).toBe("run 2: a");
  });
});

describe("a quiz", () => {
  test("reads the page when it is created, shows progress, and reports each step once", async () => {
    let page = "/hiking-boots/";
    const events = [];
    const client = (await realShop()).client({
      currentPage: () => page,
      onFunnelEvent: (event) => events.push(event.type),
    });
    page = SHOES;
    const quiz = client.discover();
    page = "/elsewhere/";
    expect(await answer(quiz, 10)).toMatchObject({
      questionNumber: 2,
      maxQuestions: 3,
      isLast: false,
      answers: [{ answerText: "Trail running", question: { id: 1 } }],
    });
    expect((await answer(quiz, 25, 30)).result.type).toBe("recommendations");
    expect(events).toEqual([...Array(3).fill(["question_shown", "question_answered"]).flat(), "recommended"]);
    expect(client.sent.map((request) => request.current_page)).toEqual(Array(4).fill(SHOES));
  });

  test("ignores a double click, and refuses an answer that was never offered", async () => {
    const quiz = (await realShop()).client().discover({ currentPage: SHOES });
    await until(quiz, "question");
    quiz.answer(10);
    quiz.answer(11);
    const second = await until(quiz, "question");
    quiz.answer(10);
    expect(() => quiz.answer(999)).toThrow("Question 2 has no answer 999");
    expect(quiz.getSnapshot()).toBe(second);
    expect(ids(second.answers)).toEqual([10]);
  });

  test.each([
    [{ currentPage: SHOES }, "recommendations"],
    [{ categoryId: 2 }, "recommendations"],
    [{ currentPage: SHOE }, "fit_evaluation"],
    [{ sku: "RUN-TRAIL-01" }, "fit_evaluation"],
  ])("on %j re-arms after its result, and finishes early with %s", async (target, type) => {
    const quiz = (await realShop()).client().discover(target);
    await play(quiz);
    const first = quiz.result;
    quiz.back();
    expect(quiz.result).not.toBe(first);
    expect((await play(quiz)).filter((frame) => frame.type === "question")).toHaveLength(1);
    expect(await quiz.result).toEqual(await first);
    quiz.restart();
    await answer(quiz, 11);
    quiz.finish();
    expect((await quiz.result).type).toBe(type);
    expect(ids(quiz.getSnapshot().answers)).toEqual([11]);
  });

  test("keeps its own answers beside a search and another quiz of the same product type", async () => {
    const shop = await realShop();
    const client = shop.client();
    const quiz = client.discover({ currentPage: SHOES });
    await answer(quiz, 10);
    await client.search("jackets").result;
    await answer(quiz, 25);
    expect(client.sent.map(({ type }) => type)).toEqual(["start", "answer", "query", "answer"]);
    const other = client.discover({ currentPage: SHOE });
    expect(ids((await until(other, "question")).answers)).toEqual([10, 25]);
    other.restart();
    await answer(other, 11, 40);
    const alone = await answer(shop.client().discover({ currentPage: SHOES }), 10, 25, 30);
    expect((await answer(quiz, 30)).result).toEqual(alone.result);
  });

  test("costs no socket until its rendered question is answered", async () => {
    const shop = await realShop();
    const query = new URLSearchParams({ website: "https://shop.test/", page: SHOES });
    const initialQuestion = await (
      await fetch(`http://127.0.0.1:${shop.port}/first-question?${query}`)
    ).json();
    const client = shop.client();
    const quiz = client.discover({ currentPage: SHOES, initialQuestion });
    expect(await until(quiz, "question")).toEqual(quiz.getServerSnapshot());
    expect(client.connection.getSnapshot().status).toBe("idle");
    await play(quiz);
    expect(client.sent[0]).toMatchObject({
      type: "start",
      first_answer: { question_id: 1, answer_id: 10, answer_text: "Trail running" },
    });
    expect(ids(quiz.getSnapshot().answers)).toEqual([10, 25, 30]);
  });

  test.each([
    [{ firstAnswer: { question_id: 1, answer_id: 77 } }],
    [{ firstAnswer: { questionId: 88, answerId: 77 } }],
    [{ answers: { 1: { answer_id: 77 } } }],
  ])("asks again after the outdated %j", async (options) => {
    const quiz = (await realShop()).client().discover({ currentPage: SHOES, ...options });
    expect(await until(quiz, "question")).toMatchObject({
      questionNumber: 1,
      answers: [],
      invalidated: [{ answerId: 77 }],
    });
  });

  test("with a key is one flow and one request, however often it is mounted", async () => {
    const client = (await realShop()).client();
    const mount = (currentPage = SHOES) => client.discover({ currentPage, lazy: true, key: "widget" });
    expect(mount().getSnapshot().status).toBe("idle");
    for (const flow of [mount(), mount()]) flow.start();
    await until(mount(), "question");
    mount().start();
    expect(client.sent).toHaveLength(1);
    expect(mount(SHOE)).not.toBe(mount());
  });

  test("fails on an unknown page, and goes on after a cancel", async () => {
    const client = (await realShop()).client();
    await expect(play(client.discover({ currentPage: "/nowhere/" }))).rejects.toMatchObject({
      code: "UNKNOWN_PAGE",
    });
    const quiz = client.discover({ currentPage: SHOES });
    await until(quiz, "question");
    quiz.answer(10);
    quiz.cancel();
    await expect(quiz.result).rejects.toMatchObject({ code: "CANCELLED" });
    quiz.retry();
    expect(await until(quiz, "question")).toMatchObject({ questionNumber: 2 });
  });
});

describe("a platform", () => {
  const compatible = async (client) =>
    (await client.evaluateFit({ sku: "ACC-MOUNT-01" }).result).fit_evaluation.compatible;

  test("is clarified across another flow, counts for fit, and can be cleared", async () => {
    const client = (await realShop()).client();
    const gear = client.resolvePlatform({ make: "Acme", model: "X-2000" });
    expect((await until(gear, "clarifying")).clarification.options).toHaveLength(3);
    await until(client.discover({ currentPage: SHOES }), "question");
    gear.selectInterfaces([3]);
    expect(await gear.result).toEqual({ status: "resolved", platform: client.platform.getSnapshot() });
    expect(await compatible(client)).toBe(false);
    await client.platform.clear();
    expect(client.platform.getSnapshot()).toBeNull();
    expect(await compatible(client)).not.toBe(false);
    expect(
      await client.resolvePlatform({ make: "Nobody", model: "Nothing", handoff: { sku: "ACC-MOUNT-01" } })
        .result,
    ).toEqual({ status: "not_found" });
  });

  test("and its quiz outlive a server that lost the session", async () => {
    const shop = await realShop();
    const gear = shop
      .client({ maxAttempts: 1e6 })
      .resolvePlatform({ make: "Acme", model: "X-2000", handoff: { sku: "ACC-MOUNT-01" } });
    await until(gear, "clarifying");
    gear.selectInterfaces([3]);
    await until(gear, "question");
    await shop.server.close();
    await realShop({}, shop.port);
    await play(gear);
    expect(await gear.result).toMatchObject({
      status: "evaluated",
      outcome: { fit_evaluation: { compatible: false } },
    });
    gear.back();
    expect((await until(gear, "question")).isLast).toBe(true);
  });
});
