import { PassThrough } from "node:stream";
import { expect, test, vi } from "vitest";
import { createLogger } from "./logger.js";

test("a log that nobody reads stays bounded, and later says how much was dropped", async () => {
  const stream = new PassThrough();
  const logger = createLogger("info", stream);
  for (let count = 0; count < 100; count++) logger.info({ padding: "x".repeat(100_000) }, "line");
  expect(stream.writableLength).toBeLessThan(5_000_000);

  let text = "";
  stream.on("data", (chunk) => {
    text += chunk;
  });
  await vi.waitUntil(() => stream.writableLength === 0, 20_000);
  logger.info({}, "last");
  await vi.waitUntil(() => text.includes("dropped"), 20_000);
  const lines = text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.at(-1)).toMatchObject({ level: "warn", lines: 100 - (lines.length - 2) });
});
