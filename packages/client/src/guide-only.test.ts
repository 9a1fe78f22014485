import { BUSY_MESSAGE } from "@aislewire/protocol";
import { describe, expect, test, vi } from "vitest";
import { guideServer } from "./testing/guide-server.js";
import { BARE_PAGE, CATEGORY_PAGE, PRODUCT_PAGE, questionFrame, SKU } from "./testing/guide-shop.js";
import { collect, testClient, until } from "./testing/loopback.js";
import { DONE, scriptedServer, token } from "./testing/scripted-server.js";

async function shop(options = {}) {
  const server = await guideServer();
  return { server, client: testClient(server.url, { getToken: () => "unwanted", ...options }) };
}
const types = (frames) => frames.map((frame) => frame.type);
const why = (result) => (result.products?.[0] ?? result.current_product).why;

/** Gives each question its second answer, and each clarification its second option. */
const play = (flow) =>
  collect(flow, (frame) => {
    if (frame.type === "question") flow.answer(frame.question.answers[1].id);
    if (frame.type === "interface_clarification") flow.selectInterfaces([2]);
  });

const flows = {
  category: [(client) => client.discover({ currentPage: CATEGORY_PAGE }), "answers 91,51,21; platform null"],
  "category URL": [
    (client) => client.discover({ categoryUrl: CATEGORY_PAGE }),
    "answers 91,51,21; platform null",
  ],
  "product page": [
    (client) => client.discover({ currentPage: PRODUCT_PAGE }),
    "answers 91,51,21; platform null",
  ],
  SKU: [(client) => client.discover({ sku: SKU }), "answers 91,51,21; platform null"],
  fit: [
    (client) => client.evaluateFit({ sku: SKU, answers: { 9: { answer_id: 90, answer_text: "x" } } }),
    "answers 90; platform null",
  ],
  platform: [
    (client) => client.resolvePlatform({ make: "Hob", model: "Odd", handoff: { sku: SKU } }),
    "answers 91,51,21; platform 102",
  ],
};

test.each(Object.entries(flows))(
  "the %s flow ends the same, wherever its socket is cut",
  async (_, [begin, expected]) => {
    let frames = 1;
    let uncut: unknown;
    for (let cut = -1; cut < frames; cut++) {
      const { server, client } = await shop();
      server.cuts = [cut];
      const flow = begin(client);
      const seen = (await play(flow)).filter(
        (frame) => frame.type !== "status" && frame.type !== "restarted",
      );
      const result = await flow.result;
      if (cut < 0) [frames, uncut] = [server.frames, types(seen)];
      expect(why(result.outcome ?? result)).toBe(expected);
      expect(types(seen).filter((type) => type !== "platform_resolved" && type !== "resumed")).toEqual(
        uncut.filter((type) => type !== "platform_resolved"),
      );
      expect(server.sessions).toHaveLength(cut < 0 ? 1 : 2);
      client.close();
    }
    expect(frames).toBeGreaterThan(2);
  },
);

describe("search", () => {
  test("streams, and the next one follows up in the same conversation", async () => {
    const { server, client } = await shop({ currentPage: () => "/here/" });
    const [first, second] = [client.search("tea", { metadata: { a: 1 } }), client.search("milk")];
    expect(types(await collect(first))).toEqual([
      "session_id",
      "conversation_id",
      "status",
      "token",
      "token",
      "answer",
      "products",
      "recommendations",
      "done",
    ]);
    expect(await second.result).toMatchObject({
      answer: "Try milk",
      products: [{ sku: SKU }],
      conversationId: "about tea",
    });
    expect(server.requests).toMatchObject([
      { metadata: { a: 1 }, current_page: "/here/" },
      { conversation_id: "about tea" },
    ]);
    expect(client.connection.getSnapshot()).toEqual({ status: "open", resumable: false });
  });

  test("is asked once more after a break, and no more than that", async () => {
    const { server, client } = await shop();
    server.cuts = [4];
    const search = client.search("tea");
    expect(types(await collect(search)).slice(3, 6)).toEqual(["token", "restarted", "session_id"]);
    expect((await search.result).answer).toBe("Try tea");
    server.cuts = [server.frames + 1, server.frames + 3];
    await expect(client.search("milk").result).rejects.toMatchObject({ code: "CONNECTION_LOST" });
    expect(server.requests.map((request) => request.content)).toEqual(["tea", "tea", "milk", "milk"]);
  });

  test("survives payloads of the server's own shape", async () => {
    const onInvalidFrame = vi.fn();
    const { server, client } = await shop({ onInvalidFrame });
    const own = [
      { type: "products", content: [{ title: "Kettle" }] },
      { type: "discovery_question", content: { text: "Which?" } },
      { type: "recommendations", content: [{ id: 1, sku: "A", name: "A", variant_match: { size: "M" } }] },
    ];
    server.override = () => [token("a"), "not json", { type: "constructor" }, ...own, token("b"), DONE];
    expect(await client.search("tea").result).toMatchObject({
      answer: "ab",
      products: [],
      followUp: null,
      recommendations: [{ sku: "A", variant_match: null }],
    });
    expect(onInvalidFrame.mock.calls.map(([frame]) => frame)).toEqual(["not json", ...own]);
    expect(onInvalidFrame.mock.calls[1][1].message).toContain("content.0.id");
  });

  test("that is cancelled is drained, and none of it reaches the next", async () => {
    const { server, client } = await shop();
    for await (const frame of client.search("tea")) if (frame.type === "conversation_id") break;
    expect((await client.search("milk").result).answer).toBe("Try milk");
    expect(server.sessions).toHaveLength(1);
  });

  test("that is cancelled and will not end costs its socket", async () => {
    const { server, client } = await shop({ timeouts: { probeMs: 10 } });
    server.override = ({ content }) => (content === "tea" ? [token("a")] : undefined);
    for await (const _ of client.search("tea")) break;
    expect((await client.search("milk").result).answer).toBe("Try milk");
    expect(server.requests).toHaveLength(2);
  });
});

test("a stray done does not end the next turn", async () => {
  const { client } = await shop();
  const bare = client.discover({ currentPage: BARE_PAGE });
  const first = client.search("tea");
  const lost = client.discover({ currentPage: "/nowhere/" });
  const second = client.search("milk");
  expect(await bare.result).toMatchObject({ status: "no_product_type" });
  await expect(collect(lost)).rejects.toMatchObject({
    name: "AislewireError",
    code: "INVALID_CATEGORY",
    message: "No such page",
  });
  expect([(await first.result).answer, (await second.result).answer]).toEqual(["Try tea", "Try milk"]);
});

test("the busy error is known by its text, and retried a bounded number of times", async () => {
  const { server, client } = await shop({ maxAttempts: 4 });
  server.override = ({ content }) =>
    content === "never" || server.requests.length < 3
      ? [{ type: "error", content: "Still processing previous message" }]
      : undefined;
  expect((await client.search("tea").result).answer).toBe("Try tea");
  await expect(client.search("never").result).rejects.toMatchObject({ code: "BUSY" });
  expect(server.requests).toHaveLength(7);
});

test.each([
  [[{ type: "question", question: { id: "x" } }]],
  [[{ type: "recommendations", products: "none" }, DONE]],
  [[{ type: "error" }]],
])("an invalid frame that decides a turn fails it: %j", async (frames) => {
  const { server, client } = await shop();
  server.override = () => frames;
  await expect(client.discover({ currentPage: CATEGORY_PAGE }).result).rejects.toMatchObject({
    code: "INVALID_FRAME",
  });
});

test("no pong is expected during a turn", async () => {
  const server = await scriptedServer(null);
  const client = testClient(server.url, { timeouts: { heartbeatMs: 5, probeMs: 1, pongMs: 1 } });
  const search = client.search("tea");
  const peer = await server.peers.take();
  await peer.requests.take();
  peer.mute = true;
  for (let pings = 0; pings < 8; pings++) await peer.pings.take();
  peer.send(token("late"), DONE);
  expect((await search.result).answer).toBe("late");
});

describe.each([[{ currentPage: CATEGORY_PAGE }], [{ currentPage: PRODUCT_PAGE }], [{ sku: SKU }]])(
  "a quiz on %j",
  (target) => {
    const answer = async (quiz, ...ids) => {
      for (const id of ids) {
        await until(quiz, "question");
        quiz.answer(id);
      }
    };

    test("is not disturbed by a search or another quiz", async () => {
      const { client } = await shop();
      const [quiz, other] = [client.discover(target), client.discover({ categoryUrl: CATEGORY_PAGE })];
      await answer(quiz, 90);
      await client.search("tea").result;
      await answer(quiz, 51);
      await answer(other, 91, 50);
      await answer(quiz, 20);
      await answer(other, 21);
      expect([why(await quiz.result), why(await other.result)]).toEqual([
        "answers 90,51,20; platform null",
        "answers 91,50,21; platform null",
      ]);
    });

    test("goes back, restarts and finishes early", async () => {
      const { client } = await shop();
      const quiz = client.discover(target);
      await answer(quiz, 90, 50, 20);
      await quiz.result;
      quiz.back();
      await answer(quiz, 21);
      expect(why(await quiz.result)).toContain("90,50,21;");
      quiz.restart();
      await answer(quiz, 91);
      await until(quiz, "question");
      quiz.finish();
      expect(why(await quiz.result)).toContain("answers 91;");
      quiz.back();
      expect(await until(quiz, "question")).toMatchObject({ questionNumber: 2, answers: [{ answerId: 91 }] });
    });

    test("answers a question that the page rendered", async () => {
      const { server, client } = await shop();
      const quiz = client.discover({ ...target, initialQuestion: questionFrame(0) });
      await play(quiz);
      expect(why(await quiz.result)).toContain("91,51,21");
      expect(server.requests[0].type).toBe("start");
    });

    test("reports answers that are no longer valid", async () => {
      const { client } = await shop();
      const answers = { 9: { answer_id: 90 }, 5: { answer_id: 59 }, 2: { answer_id: 20 } };
      const snapshot = await until(client.discover({ ...target, answers }), "question");
      expect(snapshot).toMatchObject({ question: { id: 5 }, answers: [{ answerId: 90 }] });
      expect(snapshot.invalidated.map((given) => given.questionId)).toEqual([2, 5]);
    });

    test("takes back the last answer asked, not the last of a map", async () => {
      const { client } = await shop();
      const quiz = client.discover({ ...target, answers: { 9: { answer_id: 90 }, 5: { answer_id: 50 } } });
      await until(quiz, "question");
      quiz.back();
      expect(await until(quiz, "question")).toMatchObject({
        question: { id: 5 },
        answers: [{ answerId: 90 }],
        invalidated: [],
      });
    });
  },
);

test("a platform is told to each new socket, until it is cleared", async () => {
  const { client } = await shop();
  expect(await client.resolvePlatform({ make: "Who", model: "What" }).result).toEqual({
    status: "not_found",
  });
  const platform = { platformId: 42, archetypeId: 7, make: "Hob", model: "Known" };
  expect(await client.resolvePlatform({ make: "Hob", model: "Known" }).result).toEqual({
    status: "resolved",
    platform,
  });
  client.reconnect();
  expect(why(await client.evaluateFit({ sku: SKU }).result)).toContain("platform 42");
  expect(client.platform.getSnapshot()).toEqual(platform);
  await client.platform.clear();
  expect(why(await client.evaluateFit({ sku: SKU }).result)).toContain("platform null");
});

test.each([
  ["an unknown frame", [{ type: "error", content: "No" }, { type: "telemetry" }, DONE], []],
  ["the busy error", [{ type: "error", content: "No" }], [{ type: "error", content: BUSY_MESSAGE }, DONE]],
  [
    "the busy error, after a whole turn,",
    [token("a"), DONE],
    [{ type: "error", content: BUSY_MESSAGE }, DONE],
  ],
])("a stray done that follows %s does not end the next turn", async (_, ...replies) => {
  const { server, client } = await shop();
  const scripts = replies.filter((frames) => frames.length);
  server.override = () => scripts.shift();
  client.search("tea");
  expect((await client.search("milk").result).answer).toBe("Try milk");
});

test("an amount that comes as text is reported and read, and other text in its place fails the turn", async () => {
  const onInvalidFrame = vi.fn();
  const { server, client } = await shop({ onInvalidFrame });
  const recommend = (price) => {
    const card = { id: 1, sku: "12", name: "A", price, review_insights: { average_rating: "4.5" } };
    server.override = () => [{ type: "recommendations", products: [card] }, DONE];
    return client.discover({ currentPage: CATEGORY_PAGE }).result;
  };
  expect((await recommend("149.90")).products).toMatchObject([
    { sku: "12", price: 149.9, review_insights: { average_rating: 4.5 } },
  ]);
  expect(onInvalidFrame.mock.calls).toMatchObject([
    [{ products: [{ price: "149.90" }] }, { code: "INVALID_FRAME" }],
  ]);
  for (const price of ["", "1,299", "9".repeat(400)])
    await expect(recommend(price)).rejects.toMatchObject({ code: "INVALID_FRAME" });
});

test.each([
  [
    "still has them",
    [{ type: "resumed", answered_count: 1 }, questionFrame(1)],
    { questionNumber: 3, answers: [{ answerId: 50 }] },
  ],
  ["has lost them", [questionFrame(0)], { questionNumber: 1, answers: [], invalidated: [{ answerId: 50 }] }],
])(
  "a quiz that the server resumed from its own answers goes on when it %s",
  async (_, restarted, expected) => {
    const { server, client } = await shop();
    const replies = [
      [{ type: "resumed", answered_count: 1 }, questionFrame(1)],
      restarted,
      [questionFrame(2)],
    ];
    server.override = () => replies.shift();
    const quiz = client.discover({ currentPage: CATEGORY_PAGE });
    await until(quiz, "question");
    client.reconnect();
    quiz.answer(50);
    expect(await until(quiz, "question")).toMatchObject(expected);
    expect(server.requests[1]).toEqual(server.requests[0]);
  },
);
