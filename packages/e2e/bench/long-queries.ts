// The time of a whole search turn for queries of 2,000 characters. Argument: a catalog file.
import { warmDiscovery } from "../../server/src/agents/discovery/index.js";
import { loadCatalog } from "../../server/src/catalog/load-catalog.js";
import { createWebsite } from "../../server/src/engine/website.js";
import { seeded } from "../src/chaos/random.js";
import { markdownTable, quantile } from "./harness/statistics.js";
import { agentSearch } from "./relevance/agent-search.js";

const LENGTH = 2000;
const QUERIES = 50;
const [file] = process.argv.slice(2);
if (!file) throw new Error("Name a catalog file.");

const catalog = await loadCatalog({ catalog: file });
await warmDiscovery(createWebsite({ code: "https://example.com/", catalog }));
const search = await agentSearch(catalog);

const random = seeded(1);
const letter = (): string => String.fromCharCode(97 + random.below(26));
const name = (): string => random.pick(catalog.products).name;
const word = (): string => random.pick(name().split(" "));
const PIECES: Record<string, () => string> = {
  "Product names": () => `${name()} `,
  "Words of names": () => `${word()} `,
  "Misspelt words": () => `${word().replace(/(?<=..)./, letter)} `,
  "Single letters": () => `${letter()} `,
  "One word": letter,
  "Sizes and prices": () => `${random.below(9)}/${random.below(17)} in. under $${random.below(500)} `,
};

const rows: (string | number)[][] = [["Made of", "First, ms", "Median, ms", "Slowest, ms"]];
for (const [kind, piece] of Object.entries(PIECES)) {
  const times: number[] = [];
  while (times.length < QUERIES) {
    let query = "";
    while (query.length < LENGTH) query += piece();
    const startedAt = performance.now();
    await search(query.slice(0, LENGTH));
    times.push(performance.now() - startedAt);
  }
  rows.push([kind, ...[times[0] ?? 0, quantile(times, 0.5), Math.max(...times)].map((ms) => ms.toFixed(1))]);
}
console.log(markdownTable(rows));
