// The whole product under a crowd. Arguments: catalog files. Options: --shoppers N, --think SECONDS, --seconds N, --stores memory,sqlite.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { parseArgs } from "node:util";
import { markdownTable } from "./harness/statistics.js";
import { whileShopping } from "./shoppers/open-shop.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    shoppers: { type: "string", default: "10000" },
    think: { type: "string", default: "20" },
    seconds: { type: "string", default: "40" },
    stores: { type: "string", default: "memory,sqlite" },
  },
});
if (positionals.length === 0) throw new Error("Name at least one catalog file.");

const thinkMs = Number(values.think) * 1000;
const rows: (string | number)[][] = [
  [
    "Catalog, store",
    "Start, s",
    "Turns a second",
    "p50, ms",
    "p99, ms",
    "Loop delay p99, ms",
    "Loop delay max, ms",
    "CPU",
    "RSS, MiB",
    "Failed",
  ],
];
for (const file of positionals) {
  for (const kind of values.stores.split(",")) {
    const folder = mkdtempSync(join(tmpdir(), "aislewire-bench-"));
    const store = kind === "sqlite" ? `sqlite:${join(folder, "sessions.db")}` : kind;
    const setup = { catalog: resolve(file), store, shoppers: Number(values.shoppers), thinkMs, churn: 0 };
    await whileShopping(setup, async ({ server, crowd, shop }) => {
      await delay(thinkMs);
      await Promise.all([server.call("watch"), crowd.call("take")]);
      await delay(Number(values.seconds) * 1000);
      const [load, seen] = await Promise.all([server.call("report"), crowd.call("take")]);
      rows.push([
        `${basename(file)}, ${kind}`,
        (shop.startMs / 1000).toFixed(1),
        Math.round(seen.turnsPerSecond),
        ...[seen.p50Ms, seen.p99Ms, load.loopP99Ms, load.loopMaxMs].map((ms) => ms.toFixed(1)),
        `${Math.round(load.cpuShare * 100)}%`,
        Math.round(load.rss / 2 ** 20),
        seen.failures,
      ]);
    }).finally(() => rmSync(folder, { recursive: true }));
  }
}
console.log(markdownTable(rows));
