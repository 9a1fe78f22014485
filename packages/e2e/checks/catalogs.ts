import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { available } from "../src/programs.js";
import { Tally } from "./tally.js";

const DATA = "../shared/data";
const CLI = "packages/server/dist/cli.js";

interface Listed {
  sku: string;
  name: string;
  price: number | null;
  regular_price: number | null;
  url: string | null;
  review_count?: number;
}

interface Report {
  format: string;
  currency: string | null;
  products: Listed[];
  warnings: string[];
}

const CASES: [file: string, format: string, count: number, product: Partial<Listed>, currency?: string][] = [
  [
    "magento/luma_export.csv",
    "magento",
    180,
    { sku: "24-MB01", name: "Joust Duffle Bag", price: 34, url: "/joust-duffle-bag.html" },
  ],
  // The data's README lists this row's price column, 36. The row also has an undated special price, which Magento charges.
  ["magento/luma_multi_storeview.csv", "magento", 9, { sku: "24-MB01", regular_price: 36, price: 33 }],
  [
    "shopify/bicycles.csv",
    "shopify",
    226,
    { name: "15mm Combo Wrench", price: 10.99, url: "/products/15mm-combo-wrench" },
  ],
  ["shopify/milltek.csv", "shopify", 128, { sku: "SSXSE226", price: 16056.13 }],
  ["shopify/new_headers_template.csv", "shopify", 2, { sku: "TheBandTShirt-SG", price: 19.99 }],
  ["woocommerce/sample_products.csv", "woocommerce", 14, { sku: "cc-sunglasses", price: 90 }],
  ["woocommerce/hmoon.csv", "woocommerce", 94, { sku: "HMH-BIOROOT-D76A", price: 110.16 }],
  ["woocommerce/french_headers.csv", "woocommerce", 2, { sku: "MAN-2", price: 1249.5 }],
  ["google/chitralhive.xml", "google", 100, { sku: "3226", price: 549 }, "PKR"],
  ["google/lecc.tsv", "google", 29, { price: 28 }, "USD"],
  ["relevance/homedepot_products.csv", "table", 54_667, { sku: "100001" }],
];

/** Through a pipe, so that a large report that was cut short would fail to parse. */
function inspect(file: string, ...flags: string[]): Report {
  const args = [CLI, "inspect", join(DATA, file), "--json", ...flags];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 }));
}

const tally = new Tally();

function check(name: string, actual: unknown, expected: unknown): void {
  const passed = isDeepStrictEqual(actual, expected);
  tally.record(passed ? name : `${name}: ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`, passed);
}

if (available("the shops' exports in ../shared/data", existsSync(DATA))) {
  for (const [file, format, count, product, currency = null] of CASES) {
    const report = inspect(file);
    const found = report.products.some((listed) => isDeepStrictEqual({ ...listed, ...product }, listed));
    check(
      file,
      [report.format, report.products.length, report.currency, found],
      [format, count, currency, true],
    );
  }
  const { products, warnings } = inspect(
    "magento/luma_export.csv",
    "--reviews",
    join(DATA, "magento/luma_reviews.csv"),
  );
  const matched = products.reduce((sum, { review_count = 0 }) => sum + review_count, 0);
  const reported = warnings.some((warning) =>
    warning.includes(`and ${500 - 348 - 5} more: skipped, because its product`),
  );
  check("magento/luma_reviews.csv", [matched, reported], [348, true]);
}
tally.end();
