import { CatalogError, quoted } from "../catalog-error.js";
import type { Reading } from "../draft.js";
import { headerKey } from "../table/header-key.js";
import type { Table } from "../table/read-table.js";
import { isDescriptive } from "../values/attribute-policy.js";
import { parsePairs } from "./cells.js";

const HEADERS = {
  set: "attribute_set_code",
  type: "product_type",
  categories: "categories",
  websites: "product_websites",
  name: "name",
  description: "description",
  shortDescription: "short_description",
  online: "product_online",
  visibility: "visibility",
  price: "price",
  special: "special_price",
  specialFrom: "special_price_from_date",
  specialTo: "special_price_to_date",
  urlKey: "url_key",
  image: "base_image",
  smallImage: "small_image",
  attributes: "additional_attributes",
  quantity: "qty",
  inStock: "is_in_stock",
  managesStock: "manage_stock",
  stockByConfig: "use_config_manage_stock",
  variations: "configurable_variations",
  members: "associated_skus",
  bundle: "bundle_values",
  bundlePriceType: "bundle_price_type",
  id: "entity_id",
} as const;

type Field = keyof typeof HEADERS;

/** The cells of one SKU that are not blank. */
export interface Item extends Partial<Record<Field, string>> {
  sku: string;
  row: number;
  /** `additional_attributes` of the chosen store view. */
  viewAttributes?: string;
  /** Attributes that a file made for import gives as columns of their own. */
  columns?: [code: string, value: string][];
}

/** Values by attribute code. */
export function attributesOf(item: Item): Map<string, string[]> {
  return new Map([
    ...(item.columns ?? []).map(([code, value]) => [code, value.split("|")] satisfies [string, string[]]),
    ...parsePairs(item.attributes ?? ""),
    ...parsePairs(item.viewAttributes ?? ""),
  ]);
}

function attributeColumns(table: Table, { settings }: Reading): [column: number, code: string][] {
  const { include = [], only = [] } = settings.attributes ?? {};
  const wanted = ["manufacturer", "brand", ...include, ...only].map(headerKey);
  return table.headers.flatMap((header, column) => {
    const isFact = isDescriptive(header) && !/^(weight|bundle_|ts_)/i.test(header.trim());
    return isFact || wanted.includes(headerKey(header))
      ? [[column, header.toLowerCase()] satisfies [number, string]]
      : [];
  });
}

/** One item for each SKU: its default row, under the row of the chosen store view. */
export async function readItems(table: Table, reading: Reading): Promise<Map<string, Item>> {
  const { warnings, settings, prices } = reading;
  const fields = (Object.keys(HEADERS) as Field[]).map(
    // A file made for import may give the status under its attribute's code.
    (field) => [field, table.column(HEADERS[field], field === "online" ? "status" : "")] as const,
  );
  const extras = attributeColumns(table, reading);
  const [skuColumn, viewColumn] = [table.column("sku"), table.column("store_view_code")];
  const dateColumns = [table.column("created_at"), table.column("updated_at")];
  const items = new Map<string, Item>();
  const overrides = new Map<string, Item & { view: string }>();
  const views = new Set<string>();
  const chosen = settings.storeView?.toLowerCase() ?? "default";

  for await (const row of table.rows) {
    const sku = row.get(skuColumn);
    if (!sku) {
      warnings.add("skipped, because it has no SKU.", row.number);
      continue;
    }
    const item: Item = { sku, row: row.number };
    for (const [field, column] of fields) if (row.get(column)) item[field] = row.get(column);
    if (extras.length > 0)
      item.columns = extras
        .map(([column, code]): [string, string] => [code, row.get(column)])
        .filter(([, value]) => value);
    for (const column of dateColumns) prices.calendar.observe(row.get(column));
    // Children repeat their parent's long text, which is most of a large export.
    if (!settings.storeView && /^not visible/i.test(item.visibility ?? "")) item.description &&= "";
    const view = row
      .get(viewColumn)
      .toLowerCase()
      .replace(/^admin$/, "");
    if (view) {
      views.add(view);
      const rival = overrides.get(sku)?.view;
      const wins = view === chosen || (!items.has(sku) && (!rival || (rival !== chosen && view < rival)));
      if (wins) overrides.set(sku, { ...item, view });
    } else if (!items.has(sku)) items.set(sku, item);
    else if (item.name) warnings.add("skipped, because an earlier row has this SKU.", row.number, sku);
  }

  const listed = [...views].sort().map(quoted).join(", ");
  if (!views.has(chosen) && chosen !== "default") {
    throw new CatalogError(
      table.file,
      `it has no rows for the store view ${quoted(chosen)}. It has ${listed || "none"}.`,
    );
  }
  if (!settings.storeView && views.size > Number(views.has(chosen))) {
    warnings.add(
      `it has rows for store views (${listed}), which apply only if "storeView" names one. Its default is "default".`,
    );
  }
  await reading.pace.each(overrides.values(), ({ view, attributes, columns, ...override }) => {
    const base = items.get(override.sku);
    if (base && view !== chosen) return;
    const merged = [...(base?.columns ?? []), ...(columns ?? [])];
    items.set(override.sku, { ...base, ...override, viewAttributes: attributes, columns: merged });
  });
  return items;
}
