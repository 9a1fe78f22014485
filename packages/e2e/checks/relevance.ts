import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { ProductCard } from "@aislewire/protocol";
import { loadCatalog } from "../../server/src/catalog/load-catalog.js";
import { agentSearch } from "../bench/relevance/agent-search.js";
import { mean, ndcg, PRODUCTS_FILE, readJudgments } from "../bench/relevance/judgments.js";
import { available } from "../src/programs.js";
import { Tally } from "./tally.js";

// Search quality on real queries and real exports. Speed is the benchmark's business.
const DATA = resolve(import.meta.dirname, "../../../../shared/data");
/** 1.25 times the 0.34 of default MiniSearch, rounded up. The benchmark measures both. */
const LEAST_NDCG = 0.43;
const EXPORTS = [
  "magento/luma_export.csv",
  "shopify/bicycles.csv",
  "shopify/milltek.csv",
  "woocommerce/hmoon.csv",
];
const NOT_SOLD = [
  "xqzzv wkrpt",
  "lawn mower",
  "refrigerator",
  "sofa",
  "violin strings",
  "red wine",
  "lodówka",
];

const tally = new Tally();

async function checkJudgments(): Promise<void> {
  const search = await agentSearch(await loadCatalog({ catalog: PRODUCTS_FILE }));
  const queries = await readJudgments();
  for (const heldOut of [false, true]) {
    const scores: number[] = [];
    for (const query of queries.filter((query) => query.heldOut === heldOut)) {
      scores.push(
        ndcg(
          (await search(query.text)).map(({ sku }) => sku),
          query,
        ),
      );
    }
    tally.record(
      `nDCG@10 is ${mean(scores).toFixed(4)} on ${scores.length} ${heldOut ? "held-out" : "tuning"} queries`,
      mean(scores) >= LEAST_NDCG,
    );
  }
}

async function checkExport(file: string): Promise<void> {
  const catalog = await loadCatalog({ catalog: resolve(DATA, file) });
  const search = await agentSearch(catalog);
  const expectAll = async (
    what: string,
    cases: [string, (cards: ProductCard[]) => boolean][],
  ): Promise<void> => {
    const wrong: string[] = [];
    for (const [query, isRight] of cases) if (!isRight(await search(query))) wrong.push(query);
    tally.record(
      `${file}: ${what} (${cases.length - wrong.length} of ${cases.length}) ${wrong.slice(0, 5).join(" | ")}`,
      wrong.length === 0,
    );
  };
  const skus = catalog.products.flatMap(({ sku, variants }) => [
    sku,
    ...variants.map((variant) => variant.sku),
  ]);
  await expectAll(
    "a SKU finds its product first",
    skus.filter(Boolean).map((sku) => [sku, ([first]) => first?.id === catalog.productBySku(sku)?.id]),
  );
  await expectAll(
    "a name finds that name first",
    catalog.products.map(({ name }) => [name, ([first]) => first?.name === name]),
  );
  await expectAll(
    "what is not sold finds nothing",
    NOT_SOLD.map((query) => [query, (cards) => cards.length === 0]),
  );
}

if (available("the shared test data", existsSync(PRODUCTS_FILE))) {
  await checkJudgments();
  for (const file of EXPORTS) await checkExport(file);
}
tally.end();
