import { expect, test } from "vitest";
import { categorySizes, exposed, fixture, load, product, SECRETS, skus, warnings } from "../testing/files.js";

const EXPORT = fixture("shopify.csv");

test("groups a handle's rows into one product, without drafts, costs or apps' fields", async () => {
  const catalog = await load(EXPORT);
  expect(catalog.data.format).toBe("shopify");
  expect(skus(catalog)).toEqual(["TENT-2M", "MUG-1", "spork"]);
  const tent = product(catalog, "TENT-3S");
  expect(tent).toMatchObject({
    url: "/products/ridge-tent",
    price: 1349,
    regularPrice: 1499,
    vendor: "Fjällby",
    type: "Tents",
    tags: ["Camping", "Season: Summer"],
  });
  expect(tent.attributes).toEqual({
    color: ["Moss", "Sand"],
    size: ["2P", "3P"],
    fabric: ["Nylon", "Mesh"],
    season: ["Summer"],
  });
  expect(tent.variants.map(({ inStock }) => inStock)).toEqual([false, true]);
  expect(exposed(catalog)).not.toMatch(SECRETS);
  expect(exposed(catalog)).not.toMatch(/Default Title|Stove|Stars|_boost/);
});

test("a product that is not tracked, or sells on when it runs out, is in stock", async () => {
  const catalog = await load(EXPORT);
  expect(product(catalog, "MUG-1")).toMatchObject({ inStock: true, variants: [], price: 12.99 });
  expect(product(catalog, "spork")).toMatchObject({ inStock: true, variants: [] });
});

test("types and shared tags are collections", async () => {
  const catalog = await load(EXPORT);
  expect(categorySizes(catalog)).toEqual({
    "/collections/all": 3,
    "/collections/camping": 2,
    "/collections/cookware": 2,
    "/collections/tents": 1,
  });
  expect(catalog.categories.filter(({ fromTag }) => fromTag).map(({ name }) => name)).toEqual(["Camping"]);
  expect(catalog.resolvePage("/collections/types?q=Tents")).toMatchObject({ category: { name: "Tents" } });
  expect(catalog.resolvePage("/collections/types?q=Boats")).toBeNull();
});

const NEW_HEADERS =
  "Title,URL handle,Status,SKU,Option1 name,Option1 value,Option1 Linked To,Price,Compare-at price,Cost per item,Charge tax,Inventory quantity,Continue selling when out of stock,Product rating (product.metafields.reviews.rating),Product rating count (product.metafields.reviews.rating_count)";

test("reads the newer headers, and never quotes a cost that slid into the price's column", async () => {
  const catalog = await load(`${NEW_HEADERS}
Sock,sock,Active,S-1,Size,S,,8.00,10.00,2.00,TRUE,0,DENY,"{""value"":""4.5"",""scale_max"":""5.0""}",12
,sock,,S-2,,9.00,10.00,611.25,TRUE,3,DENY,,
Hat,hat,Unlisted,H-1,,,,5.00,,,TRUE,1,DENY,,`);
  expect(skus(catalog)).toEqual(["S-1"]);
  expect(product(catalog, "S-1")).toMatchObject({
    price: 8,
    regularPrice: 10,
    reviews: { average: 4.5, count: 12 },
  });
  expect(exposed(catalog)).not.toMatch(SECRETS);
  expect(warnings(catalog)).toContain("row 3: its cells are out of line");
});

test("products that share a SKU stay apart, the same way in any row order", async () => {
  const rows = ["b,Second,X,2", "a,First,X,1"];
  for (const order of [rows, rows.toReversed()]) {
    const catalog = await load(["Handle,Title,Variant SKU,Variant Price", ...order].join("\n"));
    expect([product(catalog, "X").name, product(catalog, "b").name]).toEqual(["First", "Second"]);
    expect(warnings(catalog)).toContain("another product has this SKU");
  }
});

test("a price of zero is no price, and a handle with no title is reported", async () => {
  const catalog = await load("Handle,Title,Variant Price\na,On request,0.00\nb,,4.00");
  expect(catalog.products.map(({ price }) => price)).toEqual([null]);
  expect(warnings(catalog)).toMatch(
    /row 3 \("b"\): skipped, because no row of this handle has a title[\s\S]*row 2: a price of 0/,
  );
});

test("the taxonomy's handles become words", async () => {
  const catalog = await load(
    "Handle,Title,Variant Price,Age group (product.metafields.shopify.age-group)\na,Kite,4,all-ages; adults",
  );
  expect(product(catalog, "a").attributes).toEqual({ age_group: ["All ages", "Adults"] });
});

test("an option that is linked to a metafield is worded, not shown as a handle", async () => {
  const catalog = await load(
    "Handle,Title,Option1 Name,Option1 Value,Option1 Linked To,Variant SKU,Variant Price\n" +
      "cap,Cap,Color,navy-blue,product.metafields.shopify.color-pattern,C-1,9\ncap,,,red-1,,C-2,9\n",
  );
  expect(catalog.products[0]?.variants.map(({ options }) => options.color)).toEqual(["Navy blue", "Red"]);
});

test("a draft stays hidden when a stray comma has moved its status", async () => {
  const catalog = await load(
    "Handle,Title,Variant SKU,Variant Price,Variant Requires Shipping,Status\n" +
      "cap,Cap,C-1,9,true,active\nhat,Hat, wide,H-1,9,true,draft\n",
  );
  expect(catalog.products.map(({ name }) => name)).toEqual(["Cap"]);
});
