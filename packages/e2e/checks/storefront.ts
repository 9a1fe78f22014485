// On every real export: each link that the storefront would render opens the page that it stands for.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { localPath, productPath } from "../../demo/src/shop/urls.js";
import { loadCatalog } from "../../server/src/catalog/load-catalog.js";
import { locate } from "../../server/src/http/storefront/locate.js";
import { available } from "../src/programs.js";
import { Tally } from "./tally.js";

const DATA = "../shared/data";
const FILES = [
  "magento/luma_export.csv",
  "magento/luma_multi_storeview.csv",
  "shopify/bicycles.csv",
  "shopify/milltek.csv",
  "shopify/new_headers_template.csv",
  "woocommerce/sample_products.csv",
  "woocommerce/hmoon.csv",
  "woocommerce/french_headers.csv",
  "google/chitralhive.xml",
  "google/lecc.tsv",
  "relevance/homedepot_products.csv",
];

const tally = new Tally();
for (const file of available(DATA, existsSync(DATA)) ? FILES : []) {
  const catalog = await loadCatalog({ catalog: join(DATA, file) });
  const products = catalog.products.filter((product) => {
    const place = locate(catalog, productPath(product));
    return place?.kind !== "product" || place.product !== product;
  });
  const categories = catalog.categories.filter((category) => {
    const place = locate(catalog, localPath(category.url) ?? "");
    return place?.kind !== "category" || place.category !== category;
  });
  const wrong = [...products, ...categories].map(({ name, url }) => `${name} (${url})`);
  const links = catalog.products.length + catalog.categories.length;
  const summary = `${file}: ${links - wrong.length} of ${links} links`;
  tally.record([summary, ...wrong.slice(0, 3)].join(" "), wrong.length === 0);
}
tally.end();
