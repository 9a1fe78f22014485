import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startRedis } from "../processes.js";
import { findProgram } from "../programs.js";
import { runChaos } from "./run-chaos.js";

const redisServer = findProgram("redis-server");
const short = { seed: 1, shoppers: 50, turnsEach: 14, deadlineMs: 180_000 };

function expectIntact(report) {
  expect(report.problems).toEqual([]);
  expect(report.turns).toBeGreaterThanOrEqual(700);
  expect(report.faults.cut).toBeGreaterThan(0);
  expect(report.faults.SIGKILL).toBeGreaterThan(0);
}

describe.concurrent("through cuts, black holes, crashes and deploys, every turn arrives once", {
  timeout: 400_000,
}, () => {
  test.skipIf(!redisServer)("on two nodes with Redis", async () => {
    const redis = await startRedis(redisServer);
    expectIntact(await runChaos({ ...short, store: redis.url, nodes: 2 }).finally(() => redis.stop()));
  });

  test("on one node with SQLite", async () => {
    const folder = mkdtempSync(join(tmpdir(), "aislewire-chaos-"));
    const running = runChaos({ ...short, store: `sqlite:${join(folder, "sessions.db")}`, nodes: 1 });
    expectIntact(await running.finally(() => rmSync(folder, { recursive: true })));
  });

  test("but not with a store that dies with its node, which shows that the comparison can fail", async () => {
    const report = await runChaos({ ...short, store: "memory", nodes: 1 });
    expect(report.problems.length).toBeGreaterThan(0);
  });
});
