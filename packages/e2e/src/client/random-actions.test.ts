import { setImmediate as nextTask } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { guideServer } from "../../../client/src/testing/guide-server.js";
import { CATEGORY_PAGE, SKU } from "../../../client/src/testing/guide-shop.js";
import { testClient } from "../../../client/src/testing/loopback.js";
import { MemoryStorage, realShop, SHOES, until } from "./real-shop.js";

const names = [
  "answer",
  "answer",
  "answer",
  "answer",
  "back",
  "restart",
  "finish",
  "cancel",
  "retry",
  "search",
  "drop",
];
const steps = fc.array(
  fc.record({
    name: fc.constantFrom(...names),
    quiz: fc.nat(1),
    choice: fc.nat(1),
    wait: fc.constantFrom(0, 1, 3, "rest", "rest"),
  }),
  { minLength: 8, maxLength: 25 },
);
const atRest = (flow) => until(flow, ({ status }) => status !== "loading" && status !== "streaming");
const shown = ({ status, question, result, invalidated }) => ({ status, question, result, invalidated });

test.each([
  ["the real server", realShop, [{ currentPage: SHOES }, { sku: "RUN-TRAIL-01" }]],
  ["a guide-only server", guideServer, [{ currentPage: CATEGORY_PAGE }, { sku: SKU }]],
])(
  "on %s, whatever the shopper does and when, each quiz ends up showing what its own answers lead to",
  async (_, serve, targets) => {
    const { url } = await serve();
    await fc.assert(
      fc.asyncProperty(steps, async (script) => {
        const client = testClient(url, { storage: new MemoryStorage(), maxAttempts: 100 });
        const quizzes = targets.map((target) => client.discover({ ...target, answers: [] }));
        const searches = [];
        for (const { name, quiz: index, choice, wait } of script) {
          const quiz = quizzes[index];
          if (wait === "rest") await atRest(quiz);
          else for (let tasks = 0; tasks < wait; tasks++) await nextTask();
          if (name === "search") searches.push(client.search("jackets"));
          else if (name === "drop") client.reconnect();
          else if (name === "answer") quiz.answer(quiz.getSnapshot().question?.answers[choice].id);
          else quiz[name]();
        }
        for (const [index, quiz] of quizzes.entries()) {
          expect((await atRest(quiz)).error).toBeUndefined();
          quiz.retry();
          const snapshot = await atRest(quiz);
          const fresh = testClient(url);
          const twin = fresh.discover({ ...targets[index], answers: snapshot.answers });
          await atRest(twin);
          if (snapshot.status === "done") twin.finish();
          expect(shown(snapshot)).toEqual(shown(await atRest(twin)));
          fresh.close();
        }
        // Two breaks end a search that cannot be resumed.
        const endings = serve === realShop ? ["done"] : ["done", "CONNECTION_LOST"];
        for (const search of searches) {
          const { status, error } = await atRest(search);
          expect(endings).toContain(error?.code ?? status);
        }
        client.close();
      }),
      { seed: 11, numRuns: 40, endOnFailure: true },
    );
  },
);
