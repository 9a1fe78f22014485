// Every car of a real maker's table is typed in several ways, and what is then offered is held against the raw rows.
import { existsSync } from "node:fs";
import type { ProductCard } from "@aislewire/protocol";
import { warmWebsite } from "../../../server/src/agents/built-in.js";
import { loadCatalog } from "../../../server/src/catalog/load-catalog.js";
import { builtInAgents, createWebsite, Engine, MemoryStore } from "../../../server/src/portable.js";
import { available } from "../../src/programs.js";
import { Driver, offered, WEBSITE } from "./driver.js";
import { type Car, readRawTables } from "./raw-tables.js";

const EXPORT = "../shared/data/shopify/milltek.csv";
const TABLE = "../shared/data/fitment/milltek_vehicle_exhausts.csv";

if (!available("the Milltek export and its fitment table", existsSync(EXPORT) && existsSync(TABLE))) {
  console.log("0 passed, 0 failed");
  process.exit(0);
}

const raw = await readRawTables(EXPORT, TABLE);
const catalog = await loadCatalog({ catalog: EXPORT, fitment: TABLE });
const website = createWebsite({ code: WEBSITE, catalog });
await warmWebsite(website);
const store = new MemoryStore();
const engine = new Engine({
  websites: [website],
  agents: builtInAgents(),
  store,
  limits: { messagesPerSecond: null },
});

const tallies = new Map<string, { total: number; faults: string[] }>();
function tally(name: string, holds: boolean, detail: string): void {
  const entry = tallies.get(name) ?? { total: 0, faults: [] };
  tallies.set(name, entry);
  entry.total++;
  if (!holds) entry.faults.push(detail);
}

let seed = 1;
function random(count: number): number {
  seed = (seed * 48271) % 0x7fffffff;
  return seed % count;
}

const lastName = (name: string): string => name.split(/ [/\\] /).at(-1) ?? name;
const nickname = (make: string): string => (make === "Volkswagen" ? "VW" : lastName(make));
const slip = (name: string): string =>
  name.replace(/(?<![\p{L}\d])(\p{L})(\p{L})(\p{L})(?=\p{L}{2})/u, "$1$3$2");
const squeezed = (name: string): string => name.normalize("NFD").replace(/[^a-z\d+]/gi, "");

const TYPINGS: Record<string, (car: Car, year: number) => [make: string, model: string]> = {
  "make and model": ({ make, model }) => [make, model],
  "lower case, no punctuation, short make": ({ make, model }) => [
    nickname(make).toLowerCase(),
    squeezed(lastName(model)).toLowerCase(),
  ],
  "year first, make repeated": ({ make, model }, year) => [
    nickname(make),
    `${nickname(make)} ${year} ${model}`.toUpperCase(),
  ],
  "two letters swapped": ({ make, model }) => [slip(lastName(make)), slip(lastName(model))],
  "first two words of the variant": ({ make, model, variant }) => [
    make,
    `${model} ${variant.split(" ").slice(0, 2).join(" ")}`,
  ],
};

async function checkOffers(driver: Driver, car: Car, fitting: ReadonlySet<string>): Promise<void> {
  const name = `${car.make} ${car.model} ${car.variant}`;
  const fits = (url: string | null | undefined): boolean =>
    raw.skus.get(url ?? "")?.some((sku) => fitting.has(sku)) ?? false;
  // A card with no variant lets the shopper buy any of them.
  const isSafe = ({ url, variant_match }: ProductCard): boolean =>
    variant_match
      ? fitting.has(variant_match.sku)
      : (raw.skus.get(url ?? "")?.every((sku) => fitting.has(sku)) ?? false);
  const judge = (flow: string, cards: ProductCard[]): void => {
    for (const card of cards) tally(`parts offered by ${flow} fit`, isSafe(card), `${card.sku} for ${name}`);
  };
  const own = catalog.products.filter(({ url }) => fits(url));
  const recommended = offered(await driver.discover("/collections/all", random));
  judge("discovery", recommended);
  tally("discovery finds a part if one fits", recommended.length > 0 === own.length > 0, name);
  judge(
    "discovery",
    offered(await driver.discover(catalog.categories[random(catalog.categories.length)]?.url ?? "", random)),
  );
  for (const content of ["Milltek cat-back", `wydech ${car.model}`]) {
    judge("search", offered(await driver.turn({ type: "query", content })));
  }
  for (const product of [own[random(own.length || 1)], catalog.products[random(catalog.products.length)]]) {
    if (!product) continue;
    const frames = await driver.turn({ type: "evaluate_fit", sku: product.sku, discovery_answers: {} });
    const verdict = frames.find((frame) => frame.type === "fit_evaluation")?.fit_evaluation;
    const isRight = verdict?.compatible === fits(product.url) && (verdict.compatible || !verdict.is_good_fit);
    tally("fit verdicts agree with the table", isRight, `${product.sku} for ${name}`);
    judge("a fit check", offered(frames));
  }
}

for (const car of raw.cars) {
  const year = car.from + random(car.to - car.from + 1);
  const driver = new Driver(engine);
  const inFull = `${car.model} ${car.variant} ${year}`;
  const { id, asked } = await driver.identify(car.make, inFull, car, year);
  tally("resolves at once with its variant and year", id !== null && !asked, `${car.make} ${inFull}`);
  await checkOffers(driver, car, raw.fitting(car, year));
  for (const [style, type] of Object.entries(TYPINGS)) {
    const [make, model] = type(car, year);
    const typed = squeezed(model).toLowerCase();
    // The first words of one variant may be the whole name of another.
    if (
      raw.cars.some((other) => other !== car && squeezed(other.model + other.variant).toLowerCase() === typed)
    )
      continue;
    const found = await driver.identify(make, model, car, year);
    tally(`reaches the same car: ${style}`, found.id === id, `${make} | ${model} (${car.variant}, ${year})`);
  }
  driver.close();
}

const models = new Map(raw.cars.map((car) => [`${car.make}|${car.model}`, car]));
for (const car of models.values()) {
  for (const digit of "0123456789") {
    const model = car.model.replace(/\d(?=\D*$)/, digit);
    if (models.has(`${car.make}|${model}`)) continue;
    const driver = new Driver(engine);
    const [frame] = await driver.turn({ type: "resolve_platform", make: car.make, model });
    const isTaken = frame?.type === "platform_resolved" && frame.model === car.model;
    tally("a model one digit away is not taken for it", !isTaken, `${car.make} ${model}`);
    driver.close();
  }
}
await engine.drain(0);
await store.close();

let failed = 0;
for (const [name, { total, faults }] of tallies) {
  if (faults.length > 0) failed++;
  console.log(`${faults.length > 0 ? "FAIL" : "ok  "} ${name}: ${total - faults.length} of ${total}`);
  for (const fault of faults.slice(0, 10)) console.log(`       ${fault}`);
}
for (const flow of ["discovery", "search", "a fit check"].filter(
  (flow) => !tallies.has(`parts offered by ${flow} fit`),
)) {
  console.log(`FAIL ${flow} offered nothing at all`);
  tallies.set(flow, { total: 0, faults: [] });
  failed++;
}
console.log(`${tallies.size - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
