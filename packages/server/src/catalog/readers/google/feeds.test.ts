import { expect, test } from "vitest";
import { categorySizes, exposed, fixture, load, product, SECRETS, skus } from "../testing/files.js";

const RSS = fixture("feed.xml");

test("reads an RSS feed's own price, not its shipping's, and no cost or campaign label", async () => {
  const catalog = await load(RSS);
  expect(catalog.data).toMatchObject({ format: "google", currency: "EUR" });
  expect(product(catalog, "L-1")).toMatchObject({
    name: "Desk Lamp & Shade",
    description: "Warm light for a café.",
    price: 1249.5,
    inStock: false,
    url: "https://lamps.example/?p=12",
    attributes: { socket: ["E27"] },
  });
  expect(categorySizes(catalog)).toEqual({ "/category/lamps": 1, "/category/lamps/desk": 1 });
  expect(exposed(catalog)).not.toMatch(SECRETS);
});

test("a group's items are one product's variants, with their dated sale and cart ids", async () => {
  const catalog = await load(RSS);
  const lamp = product(catalog, "L-2");
  expect(lamp).toMatchObject({
    name: "Floor Lamp",
    url: "https://lamps.example/products/floor-lamp",
    price: 60,
    regularPrice: 80,
  });
  expect(lamp.attributes).toEqual({ color: ["Black", "Blue"], material: ["Steel", "Linen"] });
  expect(lamp.variants.map(({ externalId }) => externalId)).toEqual(["701", "702"]);
  expect(catalog.data.staleAt).toBe(Date.UTC(2090, 0, 15, 11));
});

test("reads Atom, under any prefix and in the encoding that it declares", async () => {
  const atom = `<?xml version="1.0" encoding="ISO-8859-2"?><feed xmlns:ns0="http://base.google.com/ns/1.0"><entry>
    <id>tag:lamps.example,1</id><ns0:id>A</ns0:id><title>\xa3uk</title><link rel="edit" href="/edit"/><link href="/luk"/>
    <summary type="xhtml"><div><p>One</p><p>Two</p></div></summary><ns0:price>5,50 PLN</ns0:price></entry></feed>`;
  const catalog = await load(Buffer.from(atom, "latin1"));
  expect(catalog.products).toMatchObject([
    { sku: "A", name: "Łuk", url: "/luk", price: 5.5, description: "One\nTwo" },
  ]);
});

test("reads a text feed with bare quotes, and finds a product by any variant's page", async () => {
  const catalog = await load(fixture("feed.tsv"));
  expect(catalog.data).toMatchObject({ format: "google", currency: "GBP" });
  expect(skus(catalog)).toEqual(["H-1", "H-2"]);
  expect(product(catalog, "H-1")).toMatchObject({
    name: '"Tide" Cap',
    description: 'Six panels, 7" brim.',
    attributes: { gender: ["Unisex"] },
  });
  expect(product(catalog, "H-2").price).toBe(1026);
  for (const url of ["/beret-red", "/beret-grey"])
    expect(catalog.resolvePage(url)).toMatchObject({ product: { sku: "H-2" } });
  expect(exposed(catalog)).not.toMatch(SECRETS);
});

test.each([
  [RSS.slice(0, RSS.lastIndexOf("<item>")), "it is cut short, or a tag is never closed, after item 2."],
  [RSS.replace("</item>", ""), "an item is not closed before the next begins, in item 1."],
  ["<!DOCTYPE html><html><body>Sign in</body></html>", "not a Google Merchant feed"],
  [`<rss><item>${"<a>".repeat(200)}`, "nested more than 100 deep"],
])("refuses a broken feed (%#)", async (text, cause) => {
  await expect(load(text)).rejects.toThrow(cause);
});

test("leaves a DTD's entities unexpanded", async () => {
  const catalog = await load(
    '<!DOCTYPE rss [<!ENTITY big "expanded">]><rss><item><id>1</id><title>A &big;</title></item></rss>',
  );
  expect(catalog.products[0]?.name).toBe("A &big;");
});

test("a group of one goes by its item's id, and keeps its own id when it grows", async () => {
  const feed = "id,title,item_group_id\nA-1,Cap,A";
  const [alone, grown] = [product(await load(feed), "A-1"), product(await load(`${feed}\nA-2,Cap,A`), "A-1")];
  expect([alone.sku, alone.variants.length, grown.sku, grown.variants.length]).toEqual(["A-1", 0, "A", 2]);
  expect(grown.id).toBe(alone.id);
});
