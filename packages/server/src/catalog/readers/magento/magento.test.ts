import { expect, test } from "vitest";
import { categorySizes, exposed, fixture, load, product, SECRETS, skus, warnings } from "../testing/files.js";
import { parseCategories, parsePairs } from "./cells.js";

const EXPORT = fixture("magento.csv");

test("gives enabled, visible parents with Magento's URLs, and no internal attribute", async () => {
  const catalog = await load(EXPORT);
  expect(catalog.data.format).toBe("magento");
  expect(skus(catalog)).toEqual(["KET-1", "APR-1", "PAN-3"]);
  expect(product(catalog, "KET-1")).toMatchObject({
    name: "Copper Kettle™",
    url: "/copper-kettle-trade.html",
    description: "Boils fast.\nWhistles",
    imageUrl: "/media/catalog/product/k/e/kettle.jpg",
    vendor: "Fenwick",
    price: 1249.5,
  });
  expect(product(catalog, "KET-1").attributes).toEqual({
    style: ["Stovetop", "Whistling"],
    finish: ["Brushed, then waxed"],
  });
  expect(catalog.data.attributes.map(({ name }) => name)).toEqual([
    "Color",
    "Finish",
    "Machine washable",
    "Size",
    "Style",
  ]);
  expect(categorySizes(catalog)).toEqual({
    "/kitchen.html": 2,
    "/kitchen/pots-kettles.html": 1,
    "/linen.html": 1,
  });
  expect(exposed(catalog)).not.toMatch(SECRETS);
  expect(warnings(catalog)).toMatch(/rows 6, 8: left out/);
});

test("a configurable has its enabled children's options, and the lowest price that is in stock", async () => {
  const apron = product(await load(EXPORT), "APR-1");
  expect(apron).toMatchObject({ price: 24, regularPrice: 30, url: "/cafe-apron.html", imageUrl: null });
  expect(apron.variants.map(({ options, inStock }) => [options, inStock])).toEqual([
    [{ size: "S", color: "Red" }, true],
    [{ size: "M", color: "Blue" }, false],
  ]);
  expect(apron.attributes.color).toEqual(["Red", "Blue"]);
});

test("a special price applies from its first day through its last, and always if it has no dates", async () => {
  const priced = async (from: string, to: string): Promise<unknown[]> => {
    const catalog = await load(
      `sku,product_online,name,price,special_price,special_price_from_date,special_price_to_date\nA,1,Pan,50,40,"${from}","${to}"`,
    );
    return [catalog.products[0]?.price, catalog.data.staleAt];
  };
  expect(await priced("", "")).toEqual([40, undefined]);
  expect(await priced("1/15/20, 2:00 AM", "2/20/20, 2:00 AM")).toEqual([50, undefined]);
  expect(await priced("1/15/20", "2/20/90, 2:00 AM")).toEqual([40, Date.UTC(2090, 1, 21)]);
  expect(await priced("2090-03-01", "")).toEqual([50, Date.UTC(2090, 2, 1)]);
});

test("a store view overrides the cells that it fills, in any row order", async () => {
  const [header = "", ...rows] = EXPORT.trim().split("\n");
  for (const text of [EXPORT, [header, ...rows.reverse()].join("\n")]) {
    expect(product(await load(text, { storeView: "de" }), "KET-1")).toMatchObject({
      name: "Kupferkessel",
      url: "/kupferkessel.html",
      price: 1249.5,
      attributes: { finish: ["Gebürstet"], style: ["Stovetop", "Whistling"] },
    });
    expect(product(await load(text), "KET-1").name).toBe("Copper Kettle™");
  }
  await expect(load(EXPORT, { storeView: "fr" })).rejects.toThrow(
    'no rows for the store view "fr". It has "de".',
  );
});

test("a product that the default store view disables, or that is on no website, is left out", async () => {
  const catalog = await load(
    "sku,store_view_code,name,product_online,product_websites\nA,,Pan,1,base\nA,default,,2,\nB,,Pot,1,base\nC,,Lid,1,",
  );
  expect(skus(catalog)).toEqual(["B"]);
});

test("a grouped product costs what its cheapest member does, and a bundle's percentage is no price", async () => {
  const catalog =
    await load(`sku,product_type,product_online,name,visibility,price,special_price,associated_skus,bundle_price_type
G,grouped,1,Set,Catalog,,,"A=1.0,B=1.0,GONE=1.0",
A,simple,1,Pan,Nicht einzeln sichtbar,9,,,
B,simple,1,Pot,Not Visible Individually,7,,,
K,bundle,1,Kit,Catalog,200,80,,fixed`);
  expect(catalog.products.map(({ sku, price }) => [sku, price])).toEqual([
    ["G", 7],
    ["K", 200],
  ]);
  expect(warnings(catalog)).toContain('row 2 ("GONE"): it names a child SKU that is not in the file.');
});

test("reads enclosed values, and commas and slashes in names", () => {
  expect([...parsePairs('fit="Slim, size=odd"|"7"" cuff",color=Red|Blue,length=5"')]).toEqual([
    ["fit", ["Slim, size=odd", '7" cuff']],
    ["color", ["Red", "Blue"]],
    ["length", ['5"']],
  ]);
  expect(parseCategories("Root/Bags, Belts/Small,Root/Audio\\/Video,Root")).toEqual([
    ["Bags, Belts", "Small"],
    ["Audio/Video"],
  ]);
});

test("a file made for import may call the status by its code, and an unknown visibility hides only children", async () => {
  const catalog = await load(
    "sku,attribute_set_code,name,price,status,visibility,configurable_variations\n" +
      'A,Default,Tee,9,1,Luettelo,"sku=A-S,size=S"\nA-S,Default,Tee S,9,1,Ei erikseen,\nB,Default,Cap,9,2,Luettelo,\n',
  );
  expect(catalog.products.map(({ sku }) => sku)).toEqual(["A"]);
});
