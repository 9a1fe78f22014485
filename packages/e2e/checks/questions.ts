import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Question } from "@aislewire/protocol";
import type { Catalog } from "../../server/src/catalog/catalog.js";
import { loadCatalog } from "../../server/src/catalog/load-catalog.js";
import type { Category, Product } from "../../server/src/catalog/model.js";
import { createWebsite } from "../../server/src/engine/website.js";
import { available } from "../src/programs.js";
import { cardsOf, seeded, type Visit, visit } from "./questions/shopper.js";
import { type Item, isTrueAnswer, isTrueReason, itemOf } from "./questions/truth.js";
import { exportFaults, steadiness } from "./questions/upkeep.js";
import { Tally } from "./tally.js";

// Simulated shoppers on real exports. Each wants one in-stock product and answers truthfully.
const DATA = resolve(import.meta.dirname, "../../../../shared/data");
const tally = new Tally();
const SEEDS = 10;
const SHOPS = [
  { file: "magento/luma_export.csv", least: 0.98 },
  { file: "magento/luma_export.csv", reviews: "magento/luma_reviews.csv", least: 0.98 },
  { file: "shopify/bicycles.csv", least: 0.95 },
  { file: "shopify/milltek.csv" },
  { file: "woocommerce/hmoon.csv" },
  { file: "woocommerce/sample_products.csv" },
  { file: "google/chitralhive.xml" },
  { file: "google/lecc.tsv" },
];

/** The deepest of a product's categories, and of those the first listed. */
function mostSpecific(product: Product, catalog: Catalog): Category | undefined {
  const depth = (category: Category | undefined): number =>
    category ? 1 + depth(catalog.categoryById(category.parentId ?? -1)) : 0;
  return catalog.categoriesOf(product).sort((a, b) => depth(b) - depth(a))[0];
}

function faultsOf(trip: Visit, catalog: Catalog): string[] {
  const faults: string[] = [];
  if (trip.asked.length > 5) faults.push(`${trip.asked.length} questions`);
  for (const { question, answers } of trip.asked) {
    const texts = answers.map(({ answer }) => answer);
    if (
      texts.length < 3 ||
      texts.length > 8 ||
      texts.at(-1) !== "No preference" ||
      new Set(texts).size < texts.length
    )
      faults.push(`"${question}" offers ${texts.join(" | ")}`);
    if (/\w_\w|default title|recommends|&\w+;/i.test([question, ...texts].join(" ")))
      faults.push(`"${question}" is unreadable: ${texts.join(" | ")}`);
  }
  if (trip.outcome?.type === "recommendations" && trip.outcome.fallback_used)
    faults.push(`${trip.given.join(", ")} led to nothing`);
  for (const card of cardsOf(trip)) {
    const item = itemOf(card, catalog);
    for (const reason of [...(card.match_reasons ?? []), ...(card.why_better_for_you ?? [])])
      if (!isTrueReason(reason, item, catalog)) faults.push(`"${reason}" is false of ${card.sku}`);
  }
  return faults;
}

async function simulate(shop: (typeof SHOPS)[number]): Promise<void> {
  const reviews = shop.reviews && resolve(DATA, shop.reviews);
  const catalog = await loadCatalog({ catalog: resolve(DATA, shop.file), reviews });
  const website = createWebsite({ code: "https://example.com/", catalog, language: "en" });
  const faults = new Set(exportFaults(website));
  const steady = steadiness(website);
  const count = { trips: 0, found: 0, questions: 0, reasons: 0, verdicts: 0, goodFits: 0 };
  for (let seed = 1; seed <= SEEDS; seed++) {
    const random = seeded(seed);
    const pick = <Value>(values: readonly Value[]): Value | undefined =>
      values[Math.floor(random() * values.length)];
    for (const product of catalog.products.filter(({ inStock }) => inStock)) {
      const category = mostSpecific(product, catalog);
      if (!category) continue;
      const item: Item = { product, variant: pick(product.variants.filter(({ inStock }) => inStock)) };
      const truthfully = (question: Question): number =>
        pick(
          question.answers.flatMap(({ answer }, at) =>
            isTrueAnswer(question, answer, item, catalog) ? at : [],
          ),
        ) ?? -1;
      const atRandom = ({ answers }: Question): number => Math.floor(random() * answers.length);

      const trip = await visit(website, { kind: "category", category }, truthfully);
      count.trips++;
      count.questions += trip.asked.length;
      if (
        cardsOf(trip)
          .slice(0, 3)
          .some(({ id }) => id === product.id)
      )
        count.found++;
      const fit = await visit(website, { kind: "product", product }, truthfully);
      if (fit.outcome?.type === "fit_evaluation") {
        count.verdicts++;
        if (fit.outcome.fit_evaluation.is_good_fit) count.goodFits++;
      }
      const wanderer = await visit(website, { kind: "category", category }, atRandom);
      const doubter = await visit(website, { kind: "product", product }, atRandom);
      for (const each of [trip, fit, wanderer, doubter]) {
        count.reasons += cardsOf(each).flatMap((card) => card.match_reasons ?? []).length;
        for (const fault of faultsOf(each, catalog)) faults.add(fault);
      }
    }
  }
  const percent = (part: number, all: number): string => `${((100 * part) / all).toFixed(1)}%`;
  const passed = faults.size === 0 && count.reasons > 0 && count.found / count.trips >= (shop.least ?? 0);
  tally.record(
    `${shop.file}${reviews ? " with reviews" : ""}: ${count.trips} shoppers, ` +
      `${percent(count.found, count.trips)} in the first three, ${(count.questions / count.trips).toFixed(2)} questions, ` +
      `${percent(count.goodFits, count.verdicts)} of ${count.verdicts} verdicts good, ${count.reasons} reasons, ` +
      `${percent(steady.same, steady.all)} of first questions outlast a change, ${faults.size} faults`,
    passed,
  );
  for (const fault of [...faults].slice(0, 10)) console.log(`     ${fault}`);
}

if (available("the test data in ../shared/data", existsSync(DATA)))
  for (const shop of SHOPS) await simulate(shop);
tally.end();
