// The long chaos run. Options: --store redis|sqlite, --turns N, --seed N.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runChaos } from "../src/chaos/run-chaos.js";
import { startRedis } from "../src/processes.js";

const SHOPPERS = 200;
const { values } = parseArgs({
  options: {
    store: { type: "string", default: "redis" },
    turns: { type: "string", default: "10000" },
    seed: { type: "string", default: "1" },
  },
});

const folder = mkdtempSync(join(tmpdir(), "aislewire-chaos-"));
const redis = values.store === "redis" ? await startRedis("redis-server") : null;
try {
  const report = await runChaos({
    seed: Number(values.seed),
    store: redis?.url ?? `sqlite:${join(folder, "sessions.db")}`,
    nodes: redis ? 2 : 1,
    shoppers: SHOPPERS,
    turnsEach: Math.ceil(Number(values.turns) / SHOPPERS),
    deadlineMs: 900_000,
  });
  console.log(JSON.stringify(report, null, 2));
  process.exitCode = report.problems.length > 0 ? 1 : 0;
} finally {
  await redis?.stop();
  rmSync(folder, { recursive: true });
}
