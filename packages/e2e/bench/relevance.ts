/**
 * Search quality and speed beside MiniSearch, on real queries with human judgments.
 * Usage: tsx packages/e2e/bench/relevance.ts [--every N] [--tuned]
 */
import { parseArgs } from "node:util";
import MiniSearch, { type Options } from "minisearch";
import { warmDiscovery } from "../../server/src/agents/discovery/index.js";
import { loadCatalog } from "../../server/src/catalog/load-catalog.js";
import { createWebsite } from "../../server/src/engine/website.js";
import { english } from "../../server/src/search/languages/english.js";
import { cpuMs } from "./harness/cpu-time.js";
import { agentSearch } from "./relevance/agent-search.js";
import { mean, ndcg, PRODUCTS_FILE, readJudgments } from "./relevance/judgments.js";

type Search = (query: string) => Promise<string[]>;

const { values: flags } = parseArgs({
  options: { every: { type: "string", default: "1" }, tuned: { type: "boolean", default: false } },
});
const catalog = await loadCatalog({ catalog: PRODUCTS_FILE });
// A search ends with a follow-up question. As in the server, those are prepared before the first shopper.
await warmDiscovery(createWebsite({ code: "https://example.com/", catalog }));
const queries = (await readJudgments()).filter((_, place) => place % Number(flags.every) === 0);

function miniSearch(options: Partial<Options>): Search {
  const index = new MiniSearch({ fields: ["name"], idField: "sku", ...options });
  index.addAll(catalog.products);
  return async (query) =>
    index
      .search(query)
      .slice(0, 10)
      .map(({ id }) => String(id));
}

const builders: Record<string, () => Search | Promise<Search>> = {
  Aislewire: async () => {
    const search = await agentSearch(catalog);
    return async (query) => (await search(query)).map(({ sku }) => sku);
  },
  "MiniSearch, default": () => miniSearch({}),
};
if (flags.tuned) {
  builders["MiniSearch, stems and typos"] = () =>
    miniSearch({
      processTerm: (term) => english.root?.(term.toLowerCase()),
      searchOptions: { fuzzy: (term) => term.length > 3 && 0.2 },
    });
}

function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
}

const engines = [];
for (const [name, build] of Object.entries(builders)) {
  const startedAt = performance.now();
  const search = await build();
  engines.push({
    name,
    search,
    buildMs: performance.now() - startedAt,
    scores: [] as number[],
    timesMs: [] as number[],
    cpuTimesMs: [] as number[],
  });
}

// Engines take turns in blocks: they share any load on the machine, and seldom pay for each other's garbage.
const BLOCK = 250;
for (let start = 0; start < queries.length; start += BLOCK) {
  for (const { search, scores, timesMs, cpuTimesMs } of engines) {
    for (const query of queries.slice(start, start + BLOCK)) {
      const cpuBefore = cpuMs();
      const startedAt = performance.now();
      const skus = await search(query.text);
      timesMs.push(performance.now() - startedAt);
      cpuTimesMs.push(cpuMs() - cpuBefore);
      scores.push(ndcg(skus, query));
    }
  }
}

console.log(`${catalog.products.length} products, ${queries.length} queries`);
console.table(
  engines.map(({ name, buildMs, scores, timesMs, cpuTimesMs }) => ({
    engine: name,
    "nDCG@10": mean(scores).toFixed(4),
    "tuning half": mean(scores.filter((_, place) => !queries[place]?.heldOut)).toFixed(4),
    "held-out half": mean(scores.filter((_, place) => queries[place]?.heldOut)).toFixed(4),
    "p50 ms": percentile(timesMs, 0.5).toFixed(2),
    "p99 ms": percentile(timesMs, 0.99).toFixed(2),
    "p99 CPU ms": percentile(cpuTimesMs, 0.99).toFixed(2),
    "build ms": buildMs.toFixed(0),
  })),
);

const [ours, theirs] = engines;
if (!ours || !theirs) throw new Error("Both engines must run.");
const quality = mean(ours.scores) / mean(theirs.scores);
const speed = percentile(theirs.timesMs, 0.99) / percentile(ours.timesMs, 0.99);
console.log(`nDCG@10: ${quality.toFixed(3)} times default MiniSearch's (the goal is 1.25)`);
console.log(`p99: 1/${speed.toFixed(1)} of default MiniSearch's (the goal is 1/10)`);
process.exitCode = quality >= 1.25 && speed >= 10 ? 0 : 1;
