import { expect, test } from "vitest";
import { createProduct } from "./model.js";
import { PageIndex } from "./pages.js";

const PRODUCTS = [
  "/products/tent",
  "/kettle.html",
  "https://shop.example/product/caf%C3%A9/",
  "/?p=12",
  "/?p=13",
  "/index.php?route=product&id=7",
  "/item?id=1",
  "/Mug",
  "/mug",
  "/mug.html",
  "/products/lamp?variant=5",
  "/en/stove",
  "/de/stove",
  "/en-gb/pan",
  "/100%-wool",
  "/remote",
];
const CATEGORIES = [
  "/collections/all",
  "/kitchen/pots.html",
  "/tv",
  "/tv/large",
  "/sale",
  "/product-category/tea/",
];

function resolve(url: string, order: "forwards" | "backwards"): string | null {
  const index = new PageIndex();
  const all = [...PRODUCTS, ...CATEGORIES].map((own, id) => ({ own, id }));
  for (const { own, id } of order === "forwards" ? all : all.toReversed()) {
    index.add(
      own,
      id < PRODUCTS.length
        ? { kind: "product", product: createProduct({ id, sku: own, name: own }) }
        : { kind: "category", category: { id, name: own, url: own, aliases: [], parentId: null } },
    );
  }
  const page = index.resolve(url);
  return page && (page.kind === "product" ? page.product.name : page.category.name);
}

test.each([
  ...[...PRODUCTS, ...CATEGORIES].map((url) => [url, url]),
  ["https://other.example:8443/products/tent?variant=1#top", "/products/tent"],
  ["//shop.example/PRODUCTS/Tent/", "/products/tent"],
  [" products/%74ent.html ", "/products/tent"],
  ["/fr-ca/collections/sale/products/tent", "/products/tent"],
  ["/kettle", "/kettle.html"],
  ["/index.php/kettle.html", "/kettle.html"],
  ["/kitchen/pots/kettle", "/kettle.html"],
  ["/at/kitchen/pots-kitchen/kettle.html", "/kettle.html"],
  ["/product/cafe\u0301", "https://shop.example/product/caf%C3%A9/"],
  ["/produit/CAFÉ/", "https://shop.example/product/caf%C3%A9/"],
  ["/de/kitchen/pots/?p=2", "/kitchen/pots.html"],
  ["https://shop.example?utm_source=x&p=13", "/?p=13"],
  ["/index.php?id=7&route=product&lang=en", "/index.php?route=product&id=7"],
  ["/Mug/?ref=1", "/Mug"],
  ["/mug/", "/mug"],
  ["/mug.html?x#y", "/mug.html"],
  ["/MUG", "/Mug"],
  ["/products/lamp", "/products/lamp?variant=5"],
  ["/products/lamp?variant=6", "/products/lamp?variant=5"],
  ["/de/stove/", "/de/stove"],
  ["/pan", "/en-gb/pan"],
  ["/fr/pan", "/en-gb/pan"],
  ["/100%25-wool", "/100%-wool"],
  ["/tv/remote", "/remote"],
])("%s is the page %s", (url, own) => {
  expect([resolve(url ?? "", "forwards"), resolve(url ?? "", "backwards")]).toEqual([own, own]);
});

test.each([
  "",
  "/",
  "/en/",
  "/?p=14",
  "/?s=tent",
  "/item",
  "/item?id=2",
  "/index.php?route=product&id=8",
  "/tent",
  "/products/tent/reviews",
  "/products",
  "/blog/kettle",
  "/blog/kettle.html",
  "/wishlist/kettle",
  "/outlet/kitchen/pots.html",
  "/large",
  "/tv/sale",
  "/collections/unknown",
  "/%E0%A4%A",
  "/__proto__",
])("%j is no page", (url) => {
  expect(resolve(url, "forwards")).toBeNull();
});
