import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import type { Catalog } from "./catalog.js";
import { catalogSettings, type LoadProgress } from "./load-catalog.js";
import { exposed, fixture, load, skus } from "./readers/testing/files.js";

function write(rows: string[][], delimiter = ",", lineEnd = "\n"): string {
  const quote = (cell: string): string =>
    /[",;\t|\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((cells) => cells.map(quote).join(delimiter)).join(lineEnd);
}

function withPrices([header = [], ...rows]: string[][], format: (price: number) => string): string[][] {
  const isPrice = (column: number): boolean => /price$/i.test(header[column] ?? "");
  return [
    header,
    ...rows.map((cells) =>
      cells.map((cell, column) => (cell && isPrice(column) ? format(Number(cell)) : cell)),
    ),
  ];
}

const SAVED: [string, (rows: string[][]) => string | Uint8Array][] = [
  ["a byte-order mark", (rows) => `\ufeff${write(rows)}`],
  ["UTF-16 and tabs", (rows) => Buffer.from(`\ufeff${write(rows, "\t", "\r\n")}`, "utf16le")],
  ["big-endian UTF-16 with no mark", (rows) => Buffer.from(write(rows), "utf16le").swap16()],
  ["Windows-1252", (rows) => Buffer.from(write(rows).replaceAll("’", "\x92"), "latin1")],
  ["decomposed accents", (rows) => write(rows).normalize("NFD")],
  ["gzip", (rows) => gzipSync(write(rows))],
  ["carriage returns", (rows) => write(rows, ",", "\r")],
  [
    "semicolons, decimal commas and euros",
    (rows) =>
      write(
        withPrices(rows, (price) => `${price.toLocaleString("de")} €`),
        ";",
      ),
  ],
  ["dollars and thousands", (rows) => write(withPrices(rows, (price) => `$${price.toLocaleString("en")}`))],
  [
    "padded capitals in the header",
    ([header = [], ...rows]) => write([header.map((name) => ` ${name.toUpperCase()} `), ...rows]),
  ],
  ["a title", (rows) => `sep=;\nProducts, as of today;;\n\n${write(rows, ";")}`],
  ["empty rows", (rows) => write(rows.flatMap((cells) => [cells, [], cells.map(() => "")]))],
  ["rows without their empty ends", (rows) => write(rows).replace(/,+$/gm, "")],
  ["an empty first column", (rows) => write(rows.map((cells) => ["", ...cells]))],
];

describe.each(["magento.csv", "shopify.csv", "woocommerce.csv", "table.csv"])("%s", (name) => {
  const text = fixture(name);
  const rows: string[][] = parse(text);

  test.each(SAVED)("gives the same catalog when saved with %s", async (_how, save) => {
    expect(exposed(await load(save(rows))).toLowerCase()).toBe(exposed(await load(text)).toLowerCase());
  });

  test("gives the same ids, SKUs, URLs and prices when its rows are reversed", async () => {
    const identities = ({ products, categories }: Catalog): unknown => [
      products.map(({ id, sku, url, price }) => `${id} ${sku} ${url} ${price}`).sort(),
      categories,
    ];
    const reversed = await load(write([rows[0] ?? [], ...rows.slice(1).reverse()]));
    expect(identities(reversed)).toEqual(identities(await load(text)));
  });
});

test.each([
  '\ufeff{"products":[{"sku":"A","name":"Cup"}]}',
  "# A shop\n---\nproducts:\n- sku: A\n  name: Cup\n",
  "Exported: today\nsku,name\nA,Cup",
  "[Draft] price list\nsku,name\nA,Cup",
])("tells a document from a table: %j", async (text) => {
  expect(skus(await load(text))).toEqual(["A"]);
});

test("refuses a file in which nothing is sellable, and says why", async () => {
  await expect(load("sku,name,status\nA,Cup,draft")).rejects.toThrow(
    /no product that a shopper can open[\s\S]*row 2: left out/,
  );
});

test("reports rising progress up to the whole file", async () => {
  const text = `sku,name\n${Array.from({ length: 8_000 }, (_, index) => `S${index},A cup of some size`).join("\n")}`;
  const seen: LoadProgress[] = [];
  await load(text, { onProgress: (progress) => seen.push(progress) });
  const bytes = seen.map((progress) => progress.bytes);
  expect(bytes.length).toBeGreaterThan(2);
  expect(bytes).toEqual(bytes.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toMatchObject({ bytes: text.length, totalBytes: text.length });
});

test.each([
  { currency: "euro" },
  { urls: { product: "/p/{handle}" } },
  { urls: { category: "/c" } },
  { encoding: "klingon" },
  { columns: { cost: "Cost" } },
])("the settings %j are refused", (settings) => {
  expect(catalogSettings.safeParse(settings).success).toBe(false);
});
