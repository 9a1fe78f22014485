import { warmDiscovery } from "../../server/src/agents/discovery/index.js";
import { manyCoats, shop } from "../../server/src/agents/discovery/testing/shops.js";
import { catalogOf } from "../../server/src/agents/turn-error.js";
import type { Page } from "../../server/src/catalog/pages.js";
import { seeded, visit } from "../checks/questions/shopper.js";
import { cpuMs } from "./harness/cpu-time.js";

// The CPU time of one discovery request in a large category, with no question cached.
const SHOPPERS = 100;

for (const size of [10_000, 55_000]) {
  const website = shop({ products: manyCoats(size) });
  const { products, categories } = catalogOf(website);
  const before = cpuMs();
  await warmDiscovery(website);
  const warmMs = cpuMs() - before;

  const random = seeded(size);
  const times: number[] = [];
  for (const [at, product] of products.slice(0, SHOPPERS).entries()) {
    const [category] = categories;
    const page: Page =
      category && at % 2 === 0 ? { kind: "category", category } : { kind: "product", product };
    // The first two have no preferences, which keeps every product in play.
    const choose = (count: number): number => (at < 2 ? -1 : Math.floor(random() * count));
    // A copy of the website has no cached questions.
    const trip = await visit({ ...website }, page, ({ answers }) => choose(answers.length));
    times.push(...trip.requestMs);
  }
  const first = times[0] ?? 0;
  times.sort((a, b) => a - b);
  const at = (share: number): string => (times[Math.ceil(times.length * share) - 1] ?? 0).toFixed(1);
  const variants = products.reduce((sum, product) => sum + product.variants.length, 0);
  console.log(
    `${size} products, ${variants} variants: prepared in ${warmMs.toFixed(0)} ms; ` +
      `${times.length} requests: ` +
      `first ${first.toFixed(1)} ms, median ${at(0.5)} ms, p99 ${at(0.99)} ms, slowest ${at(1)} ms`,
  );
}
