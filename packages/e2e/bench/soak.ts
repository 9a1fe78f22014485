// The server's heap under connection churn. Argument: a catalog file. Options: --minutes N, --store memory|sqlite:PATH|redis://….
import { resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { parseArgs } from "node:util";
import { markdownTable } from "./harness/statistics.js";
import { whileShopping } from "./shoppers/open-shop.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: { type: "string", default: "10" }, store: { type: "string", default: "memory" } },
});
const [file] = positionals;
if (!file) throw new Error("Name a catalog file.");

const mebibytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
const setup = { catalog: resolve(file), store: values.store, shoppers: 1000, thinkMs: 4000, churn: 0.5 };
const rows: (string | number)[][] = [
  ["Minute", "Heap, MiB", "RSS, MiB", "New sessions", "Turns a second", "Failed"],
];
await whileShopping(setup, async ({ server, crowd }) => {
  await crowd.call("take");
  for (let minute = 1; minute <= Number(values.minutes); minute++) {
    await delay(60_000);
    const [{ heapUsed, rss }, seen] = await Promise.all([server.call("memory"), crowd.call("take")]);
    rows.push([
      minute,
      mebibytes(heapUsed),
      mebibytes(rss),
      seen.arrivals,
      Math.round(seen.turnsPerSecond),
      seen.failures,
    ]);
    process.stderr.write(`minute ${minute}: ${mebibytes(heapUsed)} MiB\n`);
  }
});
console.log(markdownTable(rows));
