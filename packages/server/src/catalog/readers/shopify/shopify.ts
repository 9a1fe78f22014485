import type { Draft, Fact, Reading } from "../draft.js";
import { Row, type Table } from "../table/read-table.js";
import type { TableFormat } from "../table/table-format.js";
import { flag, isBlank, statusFlag } from "../values/flags.js";
import { label, labels, plainText } from "../values/plain-text.js";
import { ratingOf } from "../values/rating.js";
import { slug } from "../values/slug.js";
import { type Columns, findColumns, isShifted } from "./columns.js";

/** The rows of one handle. Only one has the title and the names of the options, and sorting may move it. */
interface Group {
  draft: Draft;
  visible: boolean;
  optionNames: string[];
  /** Whether each option takes its values from a metafield. */
  linked: boolean[];
  optionValues: string[][];
}

function isInStock(row: Row, columns: Columns): boolean {
  const policy = row.get(columns.policy);
  if (/^continue$/i.test(policy) || flag(policy)) return true;
  if (columns.tracker >= 0 && isBlank(row.get(columns.tracker))) return true;
  // A shop with several locations exports no quantities.
  return flag(row.get(columns.quantity)) ?? true;
}

function metafieldValues(cell: string): string[] {
  const isList = cell.startsWith('["') && cell.endsWith('"]');
  return isList ? labels(cell.slice(2, -2), /",\s*"/) : labels(cell, /;\s|\r?\n|(?<!&#?\w{1,8});/);
}

/** Shopify's taxonomy exports its values as handles, such as "all-ages", and numbers those that repeat. */
function wordedHandle(value: string, reading: Reading): string {
  return /^[a-z]{2}[a-z-]*(-\d)?$/.test(value)
    ? reading.nameOf(value.replace(/(?<=[a-z]{3})-\d$/, ""))
    : value;
}

function readMetafields(group: Group, row: Row, columns: Columns, reading: Reading): void {
  const cell = (field: string): string =>
    row.get(columns.metafields.find((found) => found.field === field)?.column ?? -1);
  if (flag(cell("seo.hidden"))) group.visible = false;
  const rating = cell("reviews.rating");
  group.draft.reviews ??= ratingOf(
    /"value":\s*"?([\d.]+)/.exec(rating)?.[1] ?? rating,
    cell("reviews.rating_count"),
  );
  for (const { column, field, name, origin } of columns.metafields) {
    if (field.startsWith("reviews.rating")) continue;
    const values = metafieldValues(row.get(column));
    const worded = field.startsWith("shopify.")
      ? values.map((value) => wordedHandle(value, reading))
      : values;
    group.draft.facts.push(...reading.facts(field, worded, origin, reading.nameOf(name)));
  }
}

function readProduct(group: Group, row: Row, columns: Columns, reading: Reading): void {
  const type =
    label(row.get(columns.type)) ||
    (labels(row.get(columns.taxonomy), ">").at(-1) ?? "").replace(/^uncategorized$/i, "");
  Object.assign(group.draft, {
    row: row.number,
    sku: row.get(columns.sku) || group.draft.sku,
    name: label(row.get(columns.title)),
    description: plainText(row.get(columns.body)),
    image: row.get(columns.image) || group.draft.image,
    externalId: row.id(columns.id),
    vendor: label(row.get(columns.vendor)),
    type,
    tags: labels(row.get(columns.tags), ","),
    categories: isBlank(type) ? [] : [[type]],
  } satisfies Partial<Draft>);
  for (const text of [row.get(columns.published), row.get(columns.status)]) {
    const shown = text === "" || statusFlag(text);
    if (shown === null)
      reading.warnings.add("this status is not known, so the product counts as hidden.", row.number, text);
    if (!shown) group.visible = false;
  }
}

function readVariant(group: Group, row: Row, columns: Columns, reading: Reading): void {
  const values = columns.options.map(({ value }) => label(row.get(value)));
  const [sku, price] = [row.get(columns.sku), row.get(columns.price)];
  for (const [index, { name, link }] of columns.options.entries()) {
    group.optionNames[index] ||= row.get(name);
    group.linked[index] ||= row.get(link) !== "";
  }
  if (!sku && !price && !values.some(Boolean)) return;
  group.optionValues.push(values);
  group.draft.sku ||= sku;
  group.draft.variants.push({
    sku,
    options: [],
    offer: reading.prices.read(row.number, { price, compareAt: row.get(columns.compareAt) }),
    inStock: isInStock(row, columns),
    externalId: row.id(columns.variantId),
  });
}

function nameOptions({ draft, optionNames, linked, optionValues }: Group, reading: Reading): void {
  // "Title" is the option of a product that has none. Over several variants it is a choice with no name.
  const names = optionNames.map((name) =>
    /^title$/i.test(name) ? (draft.variants.length > 1 ? "Option" : "") : reading.nameOf(name),
  );
  for (const [index, variant] of draft.variants.entries()) {
    variant.options = (optionValues[index] ?? [])
      .map(
        (value, position): Fact => [
          names[position] ?? "",
          linked[position] ? wordedHandle(value, reading) : value,
        ],
      )
      .filter(([name, value]) => name && value && !/^default( title)?$/i.test(value));
  }
  // A metafield that an option is linked to repeats the option's values as handles.
  draft.facts = draft.facts.filter(([name]) => !names.includes(name));
}

async function read(table: Table, reading: Reading): Promise<Draft[]> {
  const columns = findColumns(table);
  const groups = new Map<string, Group>();
  const trusted = Math.max(columns.status, columns.sku, columns.options[0]?.value ?? -1) + 1;
  if (columns.price < 0)
    reading.warnings.add(
      "it has no column of prices. An inventory export has none, and no drafts are marked in it: export Products instead.",
    );
  for await (let row of table.rows) {
    let isWithdrawn = false;
    if (isShifted(row, columns, table.headers.length)) {
      reading.warnings.add(
        "its cells are out of line with the header, so its price, stock and later cells were left out.",
        row.number,
      );
      // The status is among the cells that moved.
      isWithdrawn = row.cells.some((text) => /^(draft|archived|unlisted)$/i.test(text.trim()));
      row = new Row(
        row.number,
        row.cells.slice(0, columns.price < 0 ? trusted : Math.min(trusted, columns.price)),
      );
    }
    const title = row.get(columns.title);
    const key = row.get(columns.handle).toLowerCase() || slug(title);
    if (!key) {
      reading.warnings.add("skipped, because it has no handle and no title.", row.number);
      continue;
    }
    const group = groups.get(key) ?? {
      draft: {
        key,
        slug: key,
        row: row.number,
        sku: "",
        name: "",
        description: "",
        image: "",
        offer: null,
        inStock: true,
        categories: [],
        facts: [],
        variants: [],
      },
      visible: true,
      optionNames: [],
      linked: [],
      optionValues: [],
    };
    groups.set(key, group);
    if (isWithdrawn) group.visible = false;
    if (title && !group.draft.name) readProduct(group, row, columns, reading);
    else if (title && label(title) !== group.draft.name) {
      reading.warnings.add(
        "an earlier row has this handle under another title, so this one was read as its variant.",
        row.number,
        key,
      );
    }
    group.draft.image ||= row.get(columns.image) || row.get(columns.variantImage);
    readMetafields(group, row, columns, reading);
    readVariant(group, row, columns, reading);
  }
  const drafts: Draft[] = [];
  await reading.pace.each(groups.values(), (group) => {
    const { draft } = group;
    if (!draft.name)
      reading.warnings.add("skipped, because no row of this handle has a title.", draft.row, draft.key);
    else if (!group.visible) reading.hidden(draft.row);
    else {
      nameOptions(group, reading);
      drafts.push(draft);
    }
  });
  return drafts;
}

export const shopify: TableFormat = {
  storefront: () => ({
    format: "shopify",
    urls: { product: "/products/{slug}", category: "/collections/{slug}", all: "/collections/all" },
    slug,
    listsAll: true,
    collections: true,
  }),
  matches: (keys) =>
    keys.includes("title") &&
    (keys.includes("urlhandle") ||
      (keys.includes("handle") &&
        keys.some((key) => /^(variant(sku|price)|option1|bodyhtml|vendor$|published$)/.test(key))) ||
      (keys.includes("variantprice") && keys.includes("option1value"))),
  read,
};
