import { warmWebsite } from "../agents/built-in.js";
import { Catalog } from "../catalog/catalog.js";
import type { CatalogSource } from "../catalog/load-catalog.js";
import type { Logger, WebsiteOptions } from "../config/options.js";
import { createWebsite, type Website } from "../engine/website.js";

const MAX_LOGGED_WARNINGS = 10;

/** Reads a catalog and the files that go with it. The readers are loaded on first use. */
export async function loadCatalog(source: CatalogSource): Promise<Catalog> {
  return (await import("../catalog/load-catalog.js")).loadCatalog(source);
}

/** Reads a website's files and prepares its indexes, so that its first request is as quick as any other. */
export async function loadWebsite(options: WebsiteOptions, log: Logger): Promise<Website> {
  const {
    code,
    catalog: given,
    phrases,
    synonyms,
    language,
    fitThreshold,
    metadata,
    pageKind,
    ...reader
  } = options;
  const startedAt = performance.now();
  const source = typeof given === "function" ? await given() : given;
  if (given !== undefined && !source)
    throw new TypeError(`The catalog function of ${code} returned nothing.`);
  const catalog =
    source === undefined || source instanceof Catalog
      ? source
      : await loadCatalog({ ...reader, catalog: source });
  const checkMetadata =
    metadata && (await import("@aislewire/protocol/json-schema")).metadataChecker(metadata);
  const website = createWebsite({
    code,
    catalog,
    phrases,
    synonyms,
    language,
    fitThreshold,
    checkMetadata,
    pageKind,
  });
  if (!catalog) return website;
  await warmWebsite(website);
  const { format, products, categories, warnings } = catalog.data;
  for (const warning of warnings.slice(0, MAX_LOGGED_WARNINGS))
    log.warn({ website: code, warning }, "catalog warning");
  log.info(
    {
      website: code,
      format,
      products: products.length,
      categories: categories.length,
      warnings: warnings.length,
      durationMs: Math.round(performance.now() - startedAt),
    },
    "catalog loaded",
  );
  return website;
}
