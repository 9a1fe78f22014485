import { CatalogError } from "../catalog-error.js";
import type { Draft, Fact, Reading, VariantDraft } from "../draft.js";
import type { Row, Table } from "../table/read-table.js";
import type { TableFormat } from "../table/table-format.js";
import { flag, looseNumber, statusFlag, stockFlag } from "../values/flags.js";
import { label, labels, plainText } from "../values/plain-text.js";
import type { Offer } from "../values/prices.js";
import { germanWordPressSlug, wordPressSlug } from "../values/slug.js";
import { type Columns, findColumns, isGerman, isUnreadable, isWooCommerce } from "./columns.js";

const UNCATEGORIZED =
  /^(uncategori[sz]ed|non classé|unkategorisiert|sin categor(izar|ía)|senza categoria|sem categoria|geen categorie|bez kategorii|без категории)$/i;

interface Entry {
  draft: Draft & { offer: Offer };
  published: boolean;
  listed: boolean;
  members: string[];
  /** Attributes that the page does not list. They count only as the options of variations. */
  unlisted: Fact[];
}

interface Variation {
  row: number;
  parent: string;
  published: boolean;
  variant: VariantDraft;
}

/** The exporter escapes a comma in a value with a backslash. */
function list(cell: string): string[] {
  return cell
    ? cell
        .split(/(?<!\\),/)
        .map((value) => value.replaceAll("\\,", ",").trim())
        .filter(Boolean)
    : [];
}

/** The exporter writes a line break as \n, and a real \n as \\n. */
function text(cell: string): string {
  return plainText(
    cell.replace(/(\\?)\\([nr])/g, (_, escaped: string, letter: string) => (escaped ? `\\${letter}` : "\n")),
  );
}

function saleOf(
  row: Row,
  columns: Columns,
  reading: Reading,
): Pick<VariantDraft, "sku" | "offer" | "inStock" | "externalId"> {
  const period = { from: row.get(columns.saleFrom), to: row.get(columns.saleTo) };
  return {
    sku: row.get(columns.sku),
    offer: reading.prices.read(row.number, {
      price: row.get(columns.price),
      sale: row.get(columns.sale),
      period,
    }),
    inStock: stockFlag(row.get(columns.inStock)) ?? flag(row.get(columns.stock)) ?? true,
    externalId: row.id(columns.id),
  };
}

function entryOf(row: Row, columns: Columns, published: boolean, reading: Reading): Entry {
  const sale = saleOf(row, columns, reading);
  const name = label(row.get(columns.name));
  const facts: Fact[] = [];
  const unlisted: Fact[] = [];
  let vendor = label(list(row.get(columns.brands))[0] ?? "").replace(/.*> /, "");
  for (const attribute of columns.attributes) {
    const field = row.get(attribute.name);
    const values = list(row.get(attribute.values)).flatMap((value) => labels(value, "|"));
    if (!field) continue;
    const shown = flag(row.get(attribute.visible)) !== false;
    if (shown && /^(pa_)?(brand|marque|marke|marca|merk)$/i.test(field)) vendor ||= values[0] ?? "";
    else facts.push(...reading.facts(field, values, shown ? "shown" : "private"));
    if (!shown) unlisted.push(...values.map((value): Fact => [reading.nameOf(field), value]));
  }
  for (const [column, key] of columns.meta)
    facts.push(...reading.facts(key, labels(row.get(column), "|"), "private"));
  const descriptions = [text(row.get(columns.shortDescription)), text(row.get(columns.description))];
  const draft = {
    ...sale,
    key: sale.sku || (sale.externalId ? `id:${sale.externalId}` : wordPressSlug(name)),
    row: row.number,
    name,
    description: descriptions[1]?.includes(descriptions[0] ?? "")
      ? descriptions[1]
      : descriptions.filter(Boolean).join("\n"),
    image: list(row.get(columns.images))[0] ?? "",
    vendor,
    tags: list(row.get(columns.tags)).map(label),
    categories: list(row.get(columns.categories))
      .filter((path) => !UNCATEGORIZED.test(path))
      .map((path) => labels(path, ">")),
    facts,
    variants: [],
  };
  return {
    draft,
    published,
    listed: !/^hidden$/i.test(row.get(columns.visibility)),
    members: list(row.get(columns.members)),
    unlisted,
  };
}

/** The variations say which values are really sold. One that leaves an option blank comes in any of them. */
function attach({ draft, unlisted }: Entry, variations: readonly Variation[], reading: Reading): void {
  for (const { row, published, variant } of variations) {
    if (published) draft.variants.push(variant);
    else reading.hidden(row);
  }
  const options = draft.variants.flatMap((variant) => variant.options);
  const open = new Set(options.filter(([, value]) => !value).map(([name]) => name));
  const settled = new Set(options.map(([name]) => name).filter((name) => !open.has(name)));
  draft.facts = [
    ...draft.facts.filter(([name]) => !settled.has(name)),
    ...unlisted.filter(([name]) => open.has(name)),
  ];
  for (const variant of draft.variants) variant.options = variant.options.filter(([, value]) => value);
  if (draft.variants.length === 0) draft.inStock = false;
}

async function read(table: Table, reading: Reading): Promise<Draft[]> {
  const { warnings, pace } = reading;
  const columns = findColumns(table);
  if (isUnreadable(table, columns)) {
    throw new CatalogError(
      table.file,
      "it looks like a WooCommerce export, but its headers are in a language that is not known and its columns are not in the exporter's order. Export all columns, or export in English.",
    );
  }
  if (columns.price < 0) warnings.add("no column of regular prices was found. Export all columns.");
  const entries = new Map<string, Entry>();
  const byId = new Map<string, Entry>();
  const variations: Variation[] = [];
  for await (const row of table.rows) {
    const status = row.get(columns.published);
    // The exporter writes -1 for a draft, 0 for a private product and 2 for one that awaits review.
    const published = status === "" || (looseNumber(status) > 1 ? false : statusFlag(status));
    if (published === null)
      warnings.add("this status is not known, so the product counts as hidden.", row.number, status);
    const [type, parent] = [row.get(columns.type), row.id(columns.parent)];
    if (/variation/i.test(type) || (parent && !type)) {
      const options = columns.attributes.flatMap(({ name, values }): Fact[] =>
        row.get(name) ? [[reading.nameOf(row.get(name)), label(row.get(values).replaceAll("\\,", ","))]] : [],
      );
      variations.push({
        row: row.number,
        parent,
        published: published === true,
        variant: { ...saleOf(row, columns, reading), options },
      });
      continue;
    }
    const entry = entryOf(row, columns, published === true, reading);
    const { draft } = entry;
    // Translations and imports can leave two products with one SKU. Their ids tell them apart.
    const rival = entries.get(draft.key);
    if (rival && draft.externalId && rival.draft.externalId && rival.draft.externalId !== draft.externalId) {
      const [first, second] =
        Number(draft.externalId) < Number(rival.draft.externalId) ? [entry, rival] : [rival, entry];
      second.draft.key += `-${second.draft.externalId}`;
      entries.set(first.draft.key, first).set(second.draft.key, second);
    } else if (!draft.name) warnings.add("skipped, because it has no name.", row.number, draft.sku);
    else if (rival)
      warnings.add("skipped, because an earlier row has this SKU, id or name.", row.number, draft.key);
    else entries.set(draft.key, entry);
    if (draft.externalId) byId.set(draft.externalId, entry);
  }

  const find = (reference: string): Entry | undefined =>
    entries.get(reference) ?? byId.get(reference.replace(/^id:/i, ""));
  const families = new Map<Entry, Variation[]>();
  await pace.each(variations, (variation) => {
    const entry = find(variation.parent);
    if (!entry)
      return warnings.add(
        "skipped, because it is a variation whose parent is not in the file.",
        variation.row,
        variation.parent,
      );
    const family = families.get(entry) ?? [];
    families.set(entry, family);
    family.push(variation);
  });
  await pace.each(families, ([entry, family]) => attach(entry, family, reading));
  const drafts: Draft[] = [];
  const german = isGerman(table.keys);
  await pace.each(entries.values(), ({ draft, published, listed, members }) => {
    if (!published || !listed) return reading.hidden(draft.row);
    for (const member of members.map(find)) {
      if (!member?.published || !member.listed) continue;
      const { sku, name, offer, inStock, externalId } = member.draft;
      draft.variants.push({ sku, options: [["Item", name]], offer, inStock, externalId });
    }
    // The slug was made in the language that the shop had when the product was created.
    if (german && /[äöü]/i.test(draft.name)) draft.aliases = [`/product/${wordPressSlug(draft.name)}/`];
    drafts.push(draft);
  });
  return drafts;
}

export const wooCommerce: TableFormat = {
  storefront: ({ keys }) => ({
    format: "woocommerce",
    urls: { product: "/product/{slug}/", category: "/product-category/{path}/", all: "/shop/" },
    slug: isGerman(keys) ? germanWordPressSlug : wordPressSlug,
    listsAll: true,
    numbersSlugs: true,
  }),
  matches: isWooCommerce,
  read,
};
