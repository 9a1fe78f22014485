import type { Row, Table } from "../table/read-table.js";
import { parseAmount } from "../values/amount.js";
import type { Origin } from "../values/attribute-policy.js";
import { flag, isBlank, yesOrNo } from "../values/flags.js";

/** Shopify renamed its columns in 2024, and still writes and reads both sets. */
const HEADERS = {
  handle: ["Handle", "URL handle"],
  title: ["Title"],
  body: ["Body (HTML)", "Description"],
  vendor: ["Vendor"],
  type: ["Type", "Custom Product Type", "Product Type"],
  taxonomy: ["Product Category", "Standardized Product Type"],
  tags: ["Tags"],
  published: ["Published", "Published on online store"],
  status: ["Status"],
  sku: ["Variant SKU", "SKU"],
  price: ["Variant Price", "Price"],
  compareAt: ["Variant Compare At Price", "Compare-at price"],
  cost: ["Cost per item"],
  tracker: ["Variant Inventory Tracker", "Inventory tracker"],
  quantity: ["Variant Inventory Qty", "Inventory quantity"],
  policy: ["Variant Inventory Policy", "Continue selling when out of stock"],
  shipping: ["Variant Requires Shipping", "Requires shipping"],
  image: ["Image Src", "Product image URL"],
  variantImage: ["Variant Image", "Variant image URL"],
  id: ["ID"],
  variantId: ["Variant ID"],
};

/** Namespaces that merchants and Shopify's taxonomy fill. Any other belongs to an app. */
const SHOP_NAMESPACES =
  /^(custom|shopify|my_fields|specs?|specifications?|filters?|details|features|attributes|product|facts)$/i;

export interface Metafield {
  column: number;
  /** As `namespace.key`. */
  field: string;
  name: string;
  origin: Origin;
}

export type Columns = Record<keyof typeof HEADERS, number> & {
  options: { name: number; value: number; link: number }[];
  metafields: Metafield[];
};

function metafield(header: string, column: number): Metafield[] {
  const google = /^google[\W_]*shopping[\W_]*(gender|age[ _]group|condition)$/i.exec(header)?.[1];
  if (google) return [{ column, field: header, name: google.toLowerCase(), origin: "shown" }];
  const match =
    /^(.*)\((?:product|variant)\.metafields\.([\w-]+)\.([\w-]+)\)$/i.exec(header) ??
    /^()(?:(?:variant )?metafield: ?|(?:product\.)?metafields?\.)?([\w-]+)\.([\w-]+)(?: \[.*\])?$/i.exec(
      header,
    );
  if (!match) return [];
  const [, name = "", namespace = "", key = ""] = match;
  return [
    {
      column,
      field: `${namespace}.${key}`,
      name: name.trim() || key,
      origin: SHOP_NAMESPACES.test(namespace) ? "unknown" : "private",
    },
  ];
}

export function findColumns(table: Table): Columns {
  const found = Object.entries(HEADERS).map(([field, names]) => [field, table.column(...names)]);
  return {
    ...Object.fromEntries(found),
    options: [1, 2, 3].map((n) => ({
      name: table.column(`Option${n} Name`),
      value: table.column(`Option${n} Value`),
      link: table.column(`Option${n} Linked To`),
    })),
    metafields: table.headers.flatMap(metafield),
  };
}

/**
 * True when a row lost or gained a cell before its prices. The cost stands beside the price, so such a
 * row could quote what the shop paid.
 */
export function isShifted(row: Row, columns: Columns, width: number): boolean {
  const [shipping, amounts] = [
    row.get(columns.shipping),
    [columns.price, columns.compareAt, columns.cost].map((column) => row.get(column)),
  ];
  // A spreadsheet pads every row to the full width. Then only a flag among the amounts shows it, not "on request".
  const isMisplaced = (text: string): boolean =>
    row.cells.length === width ? yesOrNo(text) !== null : !isBlank(text) && !parseAmount(text);
  return amounts.some(isMisplaced) || (!isBlank(shipping) && flag(shipping) === null);
}
