import { expect, test } from "vitest";
import { categorySizes, exposed, fixture, load, product, SECRETS, skus, warnings } from "../testing/files.js";

const TABLE = fixture("table.csv");

test("reads recognisable columns, takes others as attributes, and keeps back what may be internal", async () => {
  const catalog = await load(TABLE);
  expect(catalog.data.format).toBe("table");
  expect(skus(catalog)).toEqual(["101", "102", "103"]);
  expect(product(catalog, "103")).toMatchObject({
    name: "Morning Blend",
    price: 9,
    vendor: "Altura",
    url: "/p/morning-blend",
    externalId: "103",
  });
  expect(product(catalog, "103").attributes).toEqual({ roast: ["Light", "Medium"], organic: ["No"] });
  expect(product(catalog, "102").inStock).toBe(false);
  expect(categorySizes(catalog)["/category/coffee"]).toBe(2);
  expect(exposed(catalog)).not.toMatch(SECRETS);
  expect(warnings(catalog)).toContain(
    'values of "Notes", "Supplier", "Unit cost", "XK" are kept from shoppers',
  );
});

test.each([
  "cost",
  "CostPrice",
  "Wholesale price",
  "Price (wholesale)",
  "margin_pct",
  "Vendor",
  "supplierName",
  "Internal notes",
  "Einkaufspreis",
  "Lieferant",
  "Prix d'achat",
  "Proveedor",
  "_flag",
  "Buyer",
  "Warehouse bin",
  "COGS",
  "Comments",
  "Bought from",
  "Manufacturer cost",
])("the column %s reaches no shopper", async (header) => {
  const catalog = await load(`sku,name,${header}\nA,Cup,Harrowgate\nB,Mug,611.25`);
  expect(exposed(catalog)).not.toMatch(SECRETS);
});

test.each(["Tasting notes", "Costume theme", "Power source", "Internal memory", "Sleeve", "constructor"])(
  "the column %s is an attribute",
  async (header) => {
    const catalog = await load(`sku,name,${header}\nA,Cup,Plain`);
    expect(Object.values(product(catalog, "A").attributes)).toEqual([["Plain"]]);
    expect(Object.keys(product(catalog, "A").attributes)).not.toContain("constructor");
  },
);

test("settings show and hide attributes", async () => {
  const names = async (attributes: object): Promise<string[]> =>
    (await load(TABLE, { attributes })).data.attributes.map(({ name }) => name);
  expect(await names({ include: ["xk"], exclude: ["roast"] })).toEqual(["Organic", "XK"]);
  expect(await names({ only: ["Roast"] })).toEqual(["Roast"]);
});

test("two columns are enough, and make one category", async () => {
  const catalog = await load("product_id,title\n7,Hammer\n8,Saw");
  expect(catalog.products[0]).toMatchObject({ sku: "7", price: null, url: null });
  expect(categorySizes(catalog)).toEqual({ "/products": 2 });
});

test("a mapping names the columns, and patterns make the URLs", async () => {
  const text = "Kood;Nimetus;Hind;Rühm;Pilt\nA/1;Suur Kruus;4,50;Köök > Nõud;a.jpg";
  await expect(load(text)).rejects.toThrow(
    'no column holds product names. Its header seems to be "Kood", "Nimetus"',
  );
  const columns = { sku: "kood", name: "Nimetus", price: "Hind", category: "Rühm", image: "Pilt" };
  const urls = {
    product: "/t/{slug}?sku={sku}",
    category: "/k/{slug}",
    all: "/pood",
    image: "https://img.example/{path}",
  };
  const catalog = await load(text, { columns, urls, currency: "eur" });
  expect(catalog.products).toMatchObject([
    { price: 4.5, url: "/t/suur-kruus?sku=A%2F1", imageUrl: "https://img.example/a.jpg" },
  ]);
  expect(categorySizes(catalog)).toEqual({ "/pood": 1, "/k/kook": 1, "/k/noud": 1 });
  expect(catalog.data.currency).toBe("EUR");
  await expect(load(text, { columns: { ...columns, price: "Price" } })).rejects.toThrow(
    '"columns.price" names the column "Price"',
  );
});

test("rows with a parent are its variants", async () => {
  const catalog = await load(
    "sku,parent sku,name,size,price,active\nT-S,T,,S,9,1\nT,,Tee,,,1\nT-M,T,,M,8,1\nT-L,T,,L,7,0",
  );
  expect(catalog.products).toMatchObject([
    { sku: "T", name: "Tee", price: 8, attributes: { size: ["S", "M"] } },
  ]);
});

test("every row that gives no product is named in a warning", async () => {
  const catalog = await load(
    "sku,name,price,status,hidden\nA,Cup,4,,\nA,Mug,5,,\nB,,6,,\nC,Jug,7,maybe,\nD,Pot,ask,,\nE,Lid,1,,yes\nTotal,,23,,",
  );
  expect(skus(catalog)).toEqual(["A", "D"]);
  for (const part of [
    'row 3 ("A"): skipped',
    'row 4 ("B"): skipped',
    'row 5 ("maybe")',
    'row 6 ("ask"): not a price',
    "rows 5, 7: left out",
    'row 8 ("Total")',
  ]) {
    expect(warnings(catalog)).toContain(part);
  }
});

test("a URL that would run a script is left out", async () => {
  const catalog = await load("sku,name,url,image\nA,Cup,java\tscript:alert(1),data:text/html;x");
  expect(catalog.products).toMatchObject([{ url: null, imageUrl: null }]);
});

test("ones and zeros are yes and no only in a column of nothing else", async () => {
  const catalog = await load("sku,name,Vegan,Seats\nA,Stool,1,1\nB,Sofa,0,3");
  expect(product(catalog, "A").attributes).toEqual({ vegan: ["Yes"], seats: ["1"] });
});

test("a date of publication hides nothing, and a status number above 1 is not taken for yes", async () => {
  expect(skus(await load("id,title,published,status\n1.0,Atlas,2019-05-01,1\n2.0,Almanac,1999,2"))).toEqual([
    "1",
  ]);
  await expect(load("sku,_attribute_set,name,status\nA,Default,Cup,1")).rejects.toThrow("Magento 1");
});
