import { stableId } from "../../stable-id.js";
import { groupVariants, type Listing } from "../assemble/group-variants.js";
import type { Draft, Reading } from "../draft.js";
import type { Row, Table } from "../table/read-table.js";
import type { TableFormat } from "../table/table-format.js";
import { flag, stockFlag } from "../values/flags.js";
import { label, labels, plainText } from "../values/plain-text.js";
import { ratingOf } from "../values/rating.js";
import { slug } from "../values/slug.js";
import { type Columns, cell, findColumns, hasNameColumn, isKnownKey } from "./columns.js";
import { ExtraColumns } from "./extra-columns.js";
import { Offers } from "./offers.js";
import { PairColumns } from "./pair-columns.js";
import { RowKinds } from "./row-kinds.js";
import { Visibility } from "./visibility.js";

/** What shop systems call a type, but says nothing of what the product is. */
const TECHNICAL_TYPE = /^(simple|variable|variation|variant|configurable|physical|digital|product|p|d)$/i;

const CAUSES = {
  heading: "read as the category of the rows below it, because it has one cell, in capitals or with a colon.",
  remark: "skipped, because it is a total or a remark.",
  detail: "skipped, because it is an image, a rule, or a variant away from its product.",
};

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
  // A table that has a column for the second level does not write paths, so its "Audio/Video" is one name.
  const step = hasArrows || columns.subcategory >= 0 ? /[>»›]+/ : /^\s*\/|(?<=\S\S) ?\/ ?(?=\S\S)/;
  return lists.map((path) => [...labels(path, step), ...below]).filter((path) => path.length > 0);
}

function stockReader(table: Table, columns: Columns, { warnings }: Reading): (row: Row) => boolean {
  const [tracking, soldOut] = [
    table.column("track inventory", "inventory tracking", "manage stock"),
    table.column("out of stock", "is out of stock", "sold out", "is sold out"),
  ];
  return (row) => {
    if (flag(row.get(soldOut))) return false;
    const stock = cell(row, columns.stock);
    const isUntracked = /^none$/i.test(row.get(tracking)) || flag(row.get(tracking)) === false;
    if (isUntracked && /^-?\d/.test(stock)) return true;
    const inStock = stock ? stockFlag(stock) : (stockFlag(cell(row, columns.status)) ?? true);
    if (inStock === null)
      warnings.add("this stock level is not known, so it counts as in stock.", row.number, stock);
    return inStock ?? true;
  };
}

/** Rows with no SKU go by their names. Namesakes that differ, as two sizes do, are told apart by how they differ. */
async function partNamesakes(listings: readonly Listing[], { pace }: Reading): Promise<void> {
  const groups = new Map<string, Listing[]>();
  const parents = new Set<string>();
  await pace.each(listings, (listing) => {
    parents.add(listing.parent);
    if (listing.sku || listing.url || listing.parent) return;
    const group = groups.get(listing.key) ?? [];
    groups.set(listing.key, group);
    group.push(listing);
  });
  await pace.each(groups, ([key, group]) => {
    if (group.length < 2 || parents.has(key)) return;
    const traits = ({ name, vendor, categories, facts, description }: Listing): string =>
      JSON.stringify([name, vendor, categories, facts.toSorted(), description]);
    // A price changes more often than the rest, and an id should outlast it.
    const needsPrice = new Set(group.map(traits)).size < group.length;
    const marks = group.map((listing) =>
      stableId(traits(listing) + (needsPrice ? JSON.stringify(listing.offer.price) : "")).toString(36),
    );
    if (new Set(marks).size > 1)
      for (const [index, listing] of group.entries()) listing.key += `-${marks[index]}`;
  });
}

async function read(table: Table, reading: Reading): Promise<Draft[]> {
  const { warnings, settings } = reading;
  const columns = findColumns(table, settings.columns);
  const offers = new Offers(table, columns, reading);
  const visibility = new Visibility(table, columns, reading);
  const pairs = new PairColumns(table, reading);
  const kinds = new RowKinds(table, columns, pairs);
  const isInStock = stockReader(table, columns, reading);
  const used = new Set([Object.values(columns), offers.used, visibility.used, pairs.used, kinds.used].flat());
  const others = table.keys.flatMap((key, column) =>
    !key || used.has(column) || isKnownKey(key) ? [] : [column],
  );
  const extras = new ExtraColumns(table, others, reading);
  // Squarespace gives a product's slug as its URL, and the slug of the shop's page beside it.
  const shopPage = table.keys.includes("productidnoneditable") ? table.column("product page") : -1;
  if (columns.url < 0 && !settings.urls?.product)
    warnings.add(
      'no column of URLs was found, so products have no pages. Name one in "columns.url", or set "urls.product".',
    );

  const listings: Listing[] = [];
  let head: { row: Row; listing: Listing; hasVariants: boolean } | undefined;
  let section: string[][] = [];

  function addVariant(row: Row, product: Row, listing: Listing): void {
    listings.push({
      ...listing,
      parent: listing.key,
      visible: visibility.shows(row),
      row: row.number,
      sku: idCell(row, columns.sku),
      externalId: undefined,
      offer: offers.of(row, product),
      inStock: isInStock(row),
      facts: pairs.factsOf(row, product),
    });
  }

  for await (const row of table.rows) {
    const kind = kinds.of(row, head?.row);
    if (kind === "variant" && head) {
      // Where rows are not marked, a product's row is its first variant's too.
      if (!head.hasVariants && !kinds.isMarked(head.row) && pairs.hasOptions(head.row))
        addVariant(head.row, head.row, head.listing);
      head.hasVariants = true;
      addVariant(row, head.row, head.listing);
      continue;
    }
    if (kind === "heading" || kind === "remark") {
      const first = row.cells.find((text) => text.trim())?.trim() ?? "";
      if (kind === "heading") section = [[first.replace(/:$/, "")]];
      warnings.add(CAUSES[kind], row.number, first);
      continue;
    }
    if (kind !== "product") {
      warnings.add(CAUSES.detail, row.number);
      continue;
    }
    const name = label(cell(row, columns.name));
    const [id, parent] = [idCell(row, columns.id), idCell(row, columns.parent).replace(/^0(\.0)?$/, "")];
    const sku = idCell(row, columns.sku) || id;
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
    const type = label(cell(row, columns.type)).replace(TECHNICAL_TYPE, "");
    const categories = [...section.filter(() => columns.subcategory < 0), ...categoriesOf(row, columns)];
    const url = cell(row, columns.url);
    const listing: Listing = {
      parent,
      visible: visibility.shows(row),
      key: sku || url || cell(row, columns.slug) || slug(name) || name,
      row: row.number,
      sku,
      name,
      description: plainText(cell(row, columns.description)),
      slug: cell(row, columns.slug) || (/^[\w-]+$/.test(url) ? url : ""),
      url: url && cell(row, shopPage) ? `/${cell(row, shopPage)}/p/${url}` : url,
      image: cell(row, columns.image).split(/[|;]|,\s|[,\s](?=https?:)/, 1)[0] ?? "",
      offer: offers.of(row),
      inStock: isInStock(row),
      externalId: id,
      vendor: label(cell(row, columns.brand)),
      type,
      tags: labels(label(cell(row, columns.tags)), /[,;|]/),
      categories: categories.length === 0 && columns.category < 0 && type ? [[type]] : categories,
      facts: extras.factsOf(row),
      variants: [],
      reviews: ratingOf(cell(row, columns.rating), cell(row, columns.reviewCount)),
    };
    listing.facts.push(...pairs.factsOf(row));
    listings.push(listing);
    head = { row, listing, hasVariants: false };
  }
  await extras.settle();
  await partNamesakes(listings, reading);
  return groupVariants(listings, reading);
}

export const plain: TableFormat = {
  storefront: () => ({ format: "table", urls: { category: "/category/{path}", all: "/products" }, slug }),
  matches: (keys) => hasNameColumn(keys),
  read,
};
