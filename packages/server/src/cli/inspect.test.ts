import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { loadCatalog } from "../catalog/load-catalog.js";
import { fileWith, fixture } from "../catalog/readers/testing/files.js";
import { inspect } from "./inspect.js";

afterEach(() => vi.restoreAllMocks());

async function run(...args: string[]): Promise<string> {
  let output = "";
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  vi.spyOn(process.stdout, "write").mockImplementation((text, done?: unknown) => {
    output += text;
    if (typeof done === "function") done();
    return true;
  });
  expect(await inspect(args)).toBe(0);
  return output;
}

const BIKES = `sku,name,price,category,color\n${Array.from({ length: 12 }, (_, n) => `B${n},Bike ${n},${100 + n * 50},Bikes,${["Red", "Blue", "Green"][n % 3]}`).join("\n")}`;

test("--json lists each product with the price of its SKU, and each category with its count", async () => {
  const report = JSON.parse(await run(fileWith(fixture("shopify.csv")), "--json"));
  expect(report.format).toBe("shopify");
  expect(report.products[0]).toMatchObject({
    sku: "TENT-2M",
    name: "Ridge Tent",
    price: 1199.5,
    lowest_price: 1349,
    url: "/products/ridge-tent",
  });
  expect(report.categories[0]).toMatchObject({
    name: "All products",
    url: "/collections/all",
    product_count: 3,
  });
  expect(report.warnings[0]).toContain("left out");
});

test("the report shows counts, attributes, first questions and warnings", async () => {
  const reviews = fileWith("sku,rating\nB1,4");
  const report = await run(fileWith(BIKES), "--reviews", reviews, "--currency", "eur");
  for (const part of [
    "Currency: EUR",
    "12 products",
    "1 review of 1",
    "Color (12 products): Red, Blue, Green",
    "Bikes (12)  /category/bikes",
    "| No preference",
    "no column of URLs",
  ]) {
    expect(report).toContain(part);
  }
});

test("--questions writes YAML that loads over the export, and spares a file that exists", async () => {
  const [catalog, questions] = [fileWith(BIKES), fileWith("edited")];
  await expect(run(catalog, "--questions", questions)).rejects.toThrow("add --force");
  expect(readFileSync(questions, "utf8")).toBe("edited");
  await run(catalog, "--questions", questions, "--force");
  expect((await loadCatalog({ catalog, questions })).data.productTypes.map(({ name }) => name)).toEqual([
    "Bikes",
  ]);
  expect(await run(catalog, "--questions")).toBe(readFileSync(questions, "utf8"));
  expect(await run("--questions", catalog)).toBe(readFileSync(questions, "utf8"));
});

test("--config supplies the file and its settings", async () => {
  const websites = [
    { code: "https://a.example/", catalog: fileWith(BIKES) },
    {
      code: "https://b.example/",
      catalog: fileWith("Kood,Nimetus\nK,Kruus"),
      columns: { sku: "Kood", name: "Nimetus" },
      urls: { product: "/t/{sku}" },
    },
  ];
  const config = fileWith(JSON.stringify({ websites }), "config.json");
  await expect(run("--config", config)).rejects.toThrow(
    "with --website: https://a.example/, https://b.example/",
  );
  expect(
    JSON.parse(await run("--config", config, "--website", "https://b.example", "--json")).products,
  ).toMatchObject([{ url: "/t/K" }]);
});

test.each([
  [[], "Name a catalog file"],
  [["a", "b"], "Name one catalog file"],
  [["a", "--jsno"], "Unknown option '--jsno'"],
  [["a", "--date-order", "ymd"], "--date-order"],
  [["a", "--json", "--questions"], "needs a file"],
])("the command line %j is refused", async (args, cause) => {
  await expect(run(...args)).rejects.toMatchObject({
    name: "ConfigError",
    message: expect.stringContaining(cause),
  });
});

test("--help needs no file", async () => {
  expect(await run("--help")).toContain("Usage: aislewire inspect FILE");
});
