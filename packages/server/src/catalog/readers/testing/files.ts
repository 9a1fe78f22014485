import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { Catalog } from "../../catalog.js";
import { type CatalogSource, loadCatalog } from "../../load-catalog.js";
import type { Product } from "../../model.js";

/** Every fixture holds this cost and this supplier where no shopper may see them. */
export const SECRETS = /611[.,]25|harrowgate/i;

export function fixture(name: string): string {
  return readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
}

/** A file that lasts as long as the test. Its name says nothing of its format. */
export function fileWith(content: string | Uint8Array, name = "export"): string {
  const folder = mkdtempSync(join(tmpdir(), "aislewire-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function load(content: string | Uint8Array, settings: Partial<CatalogSource> = {}): Promise<Catalog> {
  return loadCatalog({ ...settings, catalog: fileWith(content) });
}

export function product(catalog: Catalog, sku: string): Product {
  const found = catalog.productBySku(sku);
  if (!found) throw new Error(`No ${sku} among ${skus(catalog).join(", ")}.`);
  return found;
}

export function skus(catalog: Catalog): string[] {
  return catalog.products.map(({ sku }) => sku);
}

/** The number of products at each category's URL. */
export function categorySizes(catalog: Catalog): Record<string, number> {
  return Object.fromEntries(catalog.categories.map(({ id, url }) => [url, catalog.productsIn(id).length]));
}

/** All that could reach a frame or a model. */
export function exposed({ data }: Catalog): string {
  return JSON.stringify([data.products, data.categories, data.attributes]);
}

/** The warnings, without the temporary file's path. */
export function warnings(catalog: Catalog): string {
  return catalog.data.warnings.map((warning) => warning.replace(/^.*aislewire-\w+./, "")).join("\n");
}
