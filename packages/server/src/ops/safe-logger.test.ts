import { expect, onTestFinished, test, vi } from "vitest";
import type { Agents } from "../agents/agent.js";
import { openShop } from "../http/test-shop.js";

const search: Agents["search"] = function* ({ content }) {
  if (content === "fail") throw new Error("No stock service");
  yield { type: "token", content };
};

function throwing(): never {
  throw new Error("The log is down");
}

// Vitest fails the run on an uncaught exception or an unhandled rejection.
test.each([
  ["throws", throwing],
  ["rejects", async () => throwing()],
])("a logger that %s stops no turn and no socket", async (_name, write) => {
  const logger = { debug: write, info: write, warn: write, error: write };
  const shopper = (await openShop({ logger, agents: { search } })).connect();
  expect(await shopper.ask("")).toContain("content");
  expect(await shopper.ask("fail")).toBe("The search agent failed");
  expect(await shopper.ask("boots")).toBe("boots");
});

test("without a logger, an agent's exception goes to the console, and nothing else does", async () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const shopper = (await openShop({ logger: undefined, agents: { search } })).connect();
  for (const content of ["boots", "", "fail"]) await shopper.ask(content);
  expect(printed.mock.calls).toEqual([
    ["aislewire: failed", expect.objectContaining({ error: expect.stringContaining("No stock service") })],
  ]);
});
