import { groupVariants, type Listing } from "../assemble/group-variants.js";
import type { Draft, Reading } from "../draft.js";
import type { Row, Table } from "../table/read-table.js";
import type { TableFormat } from "../table/table-format.js";
import { flag, isBlank, looseNumber, statusFlag, stockFlag } from "../values/flags.js";
import { label, labels, plainText } from "../values/plain-text.js";
import type { Offer } from "../values/prices.js";
import { ratingOf } from "../values/rating.js";
import { slug } from "../values/slug.js";
import {
  type Columns,
  currencyInHeader,
  findColumns,
  HIDING_KEYS,
  hasNameColumn,
  isKnownKey,
  statusColumns,
} from "./columns.js";
import { ExtraColumns } from "./extra-columns.js";

const FOOTER = /^(#|(grand |sub)?totals?\b|sum\b|summe\b|gesamt)/i;

function cell(row: Row, column: number): string {
  const text = row.get(column);
  return isBlank(text) ? "" : text;
}

function idCell(row: Row, column: number): string {
  return cell(row, column) && row.id(column);
}

/** "A > B | C", "A/B; C" and "A, C" all name two categories, but "Bags, Belts & Hats" and "I/O" one. */
function categoriesOf(row: Row, columns: Columns): string[][] {
  const text = label(cell(row, columns.category));
  const hasArrows = /[>»›]/.test(text);
  const lists = text.split(/[|;]/).flatMap((part) => {
    const pieces = part.split(",");
    const isList = hasArrows ? pieces.every((piece) => /[>»›]/.test(piece)) : !/&| and /.test(part);
    return isList ? pieces : [part];
  });
  const below = labels(cell(row, columns.subcategory), ">");
  return lists
    .map((path) => [...labels(path, hasArrows ? /[>»›]+/ : /(?<=\S\S) ?\/ ?(?=\S\S)/), ...below])
    .filter((path) => path.length > 0);
}

function offerOf(row: Row, table: Table, columns: Columns, reading: Reading): Offer {
  const [price, sale, regular] = [
    cell(row, columns.price),
    cell(row, columns.salePrice),
    cell(row, columns.regularPrice),
  ];
  const header = table.headers[columns.price] ?? "";
  const currency = cell(row, columns.currency) || currencyInHeader(header);
  // A blank price beside a list price is unknown, but with no price column the list price is the price.
  return reading.prices.read(
    row.number,
    columns.price < 0 ? { price: regular, sale, currency } : { price, compareAt: regular, sale, currency },
  );
}

/** Tells whether shoppers may see a row. */
function visibility(table: Table, columns: Columns, { warnings, settings }: Reading): (row: Row) => boolean {
  const showing = [
    columns.status,
    ...(settings.columns?.status
      ? []
      : statusColumns(table.keys).filter((column) => column !== columns.status)),
  ];
  const hiding = table.keys.flatMap((key, column) => (HIDING_KEYS.includes(key) ? [column] : []));
  return (row) =>
    showing.every((column) => {
      const text = cell(row, column);
      // A book's "Published" is a date.
      if (!text || hiding.includes(column) || /\d{4}|\d\/\d/.test(text)) return true;
      // Each shop system has its own meaning for a status of 2.
      const shown =
        looseNumber(text) > 1 ? null : (statusFlag(text) ?? (stockFlag(text) === null ? null : true));
      if (shown === null)
        warnings.add(
          'this status is not known, so the product counts as hidden. Write "active" to show it.',
          row.number,
          text,
        );
      return shown;
    }) && !hiding.some((column) => flag(row.get(column)));
}

async function read(table: Table, reading: Reading): Promise<Draft[]> {
  const { warnings, settings } = reading;
  const columns = findColumns(table, settings.columns);
  const used = new Set([...Object.values(columns), ...statusColumns(table.keys)]);
  const others = table.keys.flatMap((key, column) =>
    !key || used.has(column) || isKnownKey(key) || HIDING_KEYS.includes(key) ? [] : [column],
  );
  const extras = new ExtraColumns(table, others, reading);
  const isVisible = visibility(table, columns, reading);
  if (Math.max(columns.price, columns.salePrice, columns.regularPrice) < 0)
    warnings.add('no column of prices was found. If there is one, name it in "columns.price".');
  if (columns.url < 0 && !settings.urls?.product)
    warnings.add(
      'no column of URLs was found, so products have no pages. Name one in "columns.url", or set "urls.product".',
    );

  const listings: Listing[] = [];
  for await (const row of table.rows) {
    const name = label(cell(row, columns.name));
    const [id, parent] = [idCell(row, columns.id), idCell(row, columns.parent).replace(/^0(\.0)?$/, "")];
    const sku = idCell(row, columns.sku) || id;
    const first = row.cells.find((text) => text.trim())?.trim() ?? "";
    const isSparse = table.headers.length > 2 && row.cells.filter((text) => text.trim()).length === 1;
    if (FOOTER.test(first) && (isSparse || /^\W*((grand |sub)?totals?|summe?)\W*$/i.test(first))) {
      warnings.add("skipped, because it is a total or a remark.", row.number, first);
      continue;
    }
    if (!name && !parent) {
      warnings.add("skipped, because it has no name.", row.number, sku);
      continue;
    }
    if (/^\d[.,]\d+e\+\d+$/i.test(sku))
      warnings.add(
        "a spreadsheet seems to have rounded this SKU. Format the column as text and export again.",
        row.number,
        sku,
      );
    const [categories, type] = [
      categoriesOf(row, columns),
      label(cell(row, columns.type)).replace(
        /^(simple|variable|variation|variant|configurable|physical|digital|product)$/i,
        "",
      ),
    ];
    const stock = cell(row, columns.stock);
    const inStock = stock ? stockFlag(stock) : (stockFlag(cell(row, columns.status)) ?? true);
    if (inStock === null)
      warnings.add("this stock level is not known, so it counts as in stock.", row.number, stock);
    listings.push({
      parent,
      visible: isVisible(row),
      key: sku || cell(row, columns.url) || cell(row, columns.slug) || slug(name) || name,
      row: row.number,
      sku,
      name,
      description: plainText(cell(row, columns.description)),
      slug: cell(row, columns.slug),
      url: cell(row, columns.url),
      image: cell(row, columns.image).split(/[|;]|,(?=\s|https?:)/, 1)[0] ?? "",
      offer: offerOf(row, table, columns, reading),
      inStock: inStock ?? true,
      externalId: id,
      vendor: label(cell(row, columns.brand)),
      type,
      tags: labels(label(cell(row, columns.tags)), /[,;|]/),
      categories: columns.category < 0 && columns.subcategory < 0 && type ? [[type]] : categories,
      facts: extras.factsOf(row),
      variants: [],
      reviews: ratingOf(cell(row, columns.rating), cell(row, columns.reviewCount)),
    });
  }
  await extras.settle();
  return groupVariants(listings, reading);
}

export const plain: TableFormat = {
  storefront: { format: "table", urls: { category: "/category/{path}", all: "/products" }, slug },
  matches: (keys) => hasNameColumn(keys),
  read,
};
