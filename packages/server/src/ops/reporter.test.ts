import { expect, onTestFinished, test, vi } from "vitest";
import type { Agents } from "../agents/agent.js";
import { demoCatalog } from "../demo-shop/index.js";
import type { FunnelEvent } from "../engine/options.js";
import { openShop, recordingLogger, SHOP } from "../http/test-shop.js";
import { Reporter, sessionDigest } from "./reporter.js";

const search: Agents["search"] = function* ({ content }, { sessionId }) {
  if (content.includes("fail"))
    throw Object.assign(new Error(`No cart for ${sessionId}`), { args: [content] });
  yield { type: "token", content };
};

test("the log has connection, session and request ids, and no token, session id or shopper's text", async () => {
  const { logger, lines } = recordingLogger();
  const auth = { queryParameter: "token", authenticate: () => ({ id: "u1" }) };
  const { connect, server } = await openShop({ logger, auth, agents: { search } });
  const shopper = connect({ path: "/ws/unified/private-session", query: "?ext=1&token=private-token" });
  await shopper.ask("private words", { request_id: "r1", sequence: 1 });
  await shopper.ask("private words that fail", { request_id: "r2", sequence: 2 });
  await shopper.ask("", { type: "private type" });
  await server.close();
  const session = sessionDigest("private-session");
  expect(lines).toEqual(
    expect.arrayContaining([
      expect.objectContaining({
        msg: "turn",
        connection: 1,
        session,
        request: "r1",
        agent: "search",
        outcome: "ok",
      }),
      expect.objectContaining({
        msg: "failed",
        session,
        request: "r2",
        error: expect.stringContaining("No cart"),
      }),
      expect.objectContaining({ msg: "refused", connection: 1, reason: "invalid_frame" }),
    ]),
  );
  expect(JSON.stringify(lines)).not.toContain("private");
});

test("logQueries adds the query", async () => {
  const { logger, lines } = recordingLogger();
  const { connect, server } = await openShop({ logger, logQueries: true });
  await connect().ask("red boots");
  await server.close();
  expect(lines).toContainEqual(expect.objectContaining({ msg: "turn", query: "red boots" }));
});

test("a flood of one refusal neither fills the log nor hides another kind", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { logger, lines } = recordingLogger();
  const reporter = new Reporter({ logger }, null);
  for (let count = 0; count < 1000; count++) reporter.denied("connection_rate", {});
  reporter.denied("origin", {});
  expect(lines).toHaveLength(21);
  vi.advanceTimersByTime(10_000);
  reporter.denied("connection_rate", {});
  expect(lines.at(-1)).toMatchObject({ reason: "connection_rate", skipped: 980 });
});

test("onEvent gets the funnel, and its failure does not reach the shopper", async () => {
  const { logger, lines } = recordingLogger();
  const events: FunnelEvent[] = [];
  const onEvent = async (event: FunnelEvent): Promise<void> => {
    events.push(event);
    throw new Error("Analytics is down");
  };
  const { connect, server } = await openShop({
    websites: [{ code: SHOP, catalog: demoCatalog }],
    onEvent,
    logger,
  });
  const shopper = connect();
  await shopper.send({ type: "start", website_code: SHOP, current_page: "/running-shoes/" });
  await shopper.until("question");
  await shopper.send({ type: "answer", question_id: 1, answer_id: 10 });
  await shopper.until("question");
  await shopper.send({ type: "get_recommendations" });
  await shopper.until("done");
  await server.close();
  expect(events.map(({ type }) => type)).toEqual([
    "question_shown",
    "question_answered",
    "question_shown",
    "recommended",
  ]);
  expect(lines.filter(({ source }) => source === "hook")).toHaveLength(4);
});
