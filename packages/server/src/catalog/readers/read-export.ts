import type { CatalogData } from "../model.js";
import { assemble } from "./assemble/assemble.js";
import { CatalogError, quoted } from "./catalog-error.js";
import { Reading } from "./draft.js";
import type { TextFile } from "./file/open-text.js";
import { FEED_STOREFRONT } from "./google/feed-item.js";
import { googleTextFeed } from "./google/text-feed.js";
import { readXmlFeed } from "./google/xml-feed.js";
import { magento } from "./magento/magento.js";
import { hasNameColumn } from "./plain/columns.js";
import { plain } from "./plain/plain.js";
import type { CatalogSettings } from "./settings.js";
import { shopify } from "./shopify/shopify.js";
import { readTable } from "./table/read-table.js";
import { Warnings } from "./warnings.js";
import { wooCommerce } from "./woocommerce/woocommerce.js";

/** The first that matches reads the file. */
const FORMATS = [magento, shopify, wooCommerce, googleTextFeed, plain];
const HEADERS_LISTED = 12;

export function isExportHeader(keys: readonly string[], head: string): boolean {
  return FORMATS.some((format) => format.matches(keys, head));
}

/** Reads a platform's export or a plain table. `now` decides which dated prices apply. */
export async function readExport(
  file: TextFile,
  settings: CatalogSettings,
  now: number,
): Promise<CatalogData> {
  if (/^\s*<[?!a-z]/i.test(file.head)) {
    const reading = new Reading(settings, new Warnings(file.path, "item"), now);
    if (file.doubt) reading.warnings.add(file.doubt);
    return assemble(await readXmlFeed(file, reading), FEED_STOREFRONT, reading);
  }
  const { columns } = settings;
  const isMapped = Object.keys(columns ?? {}).length > 0;
  const table = await readTable(file, {
    isHeader: (keys) => (isMapped ? hasNameColumn(keys, columns) : isExportHeader(keys, file.head)),
  });
  if (!isMapped && table.headers.includes("_attribute_set")) {
    // As a plain table, its numbered statuses and visibilities would show hidden products.
    throw new CatalogError(
      file.path,
      "it is a Magento 1 export, which is not supported. Use a Google Merchant feed from the shop.",
    );
  }
  const format =
    isMapped && (columns?.name || hasNameColumn(table.keys))
      ? plain
      : FORMATS.find(({ matches }) => matches(table.keys, table.head));
  if (!format) {
    const headers = table.headers.slice(0, HEADERS_LISTED).map(quoted).join(", ");
    throw new CatalogError(
      file.path,
      `it is not a Magento, Shopify, WooCommerce or Google Merchant export, and no column holds product names. Its header seems to be ${headers}. Name the columns in "columns", or add a header such as "sku,name,price".`,
    );
  }
  const reading = new Reading(settings, table.warnings, now);
  return assemble(await format.read(table, reading), format.storefront(table), reading);
}
