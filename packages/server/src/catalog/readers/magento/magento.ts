import type { Draft, Fact, Reading, VariantDraft } from "../draft.js";
import { headerKey, headerKeys } from "../table/header-key.js";
import type { Table } from "../table/read-table.js";
import type { TableFormat } from "../table/table-format.js";
import { flag, looseNumber, statusFlag } from "../values/flags.js";
import { label, plainText } from "../values/plain-text.js";
import type { Offer } from "../values/prices.js";
import { magentoSlug } from "../values/slug.js";
import { parseCategories, parseGroups } from "./cells.js";
import { BRAND_CODES, MagentoFacts } from "./facts.js";
import { attributesOf, type Item, readItems } from "./items.js";

const MARKS = headerKeys(
  "store_view_code|attribute_set_code|product_online|product_websites|additional_attributes|configurable_variations",
);
/** Magento exports this label in the admin's language. */
const NOT_VISIBLE = /^(not|nicht|einzelnnicht|non|no|nao|niet|nie|inte|ikke|не)|invisib|unsichtbar|onzichtba/;
const VISIBLE = /[ck]atalo|search|such|recherch|bus[cq]|ricerca|zoek|szuk|каталог|поиск/;

interface Shop {
  items: Map<string, Item>;
  facts: MagentoFacts;
  reading: Reading;
  /** The SKUs that are sold as part of another product. */
  parts: Set<string>;
}

/** Null for no label, and for one in a language that is not known. */
function isVisible(visibility = ""): boolean | null {
  const [number, key] = [looseNumber(visibility), headerKey(visibility)];
  if (!Number.isNaN(number)) return number !== 1;
  return NOT_VISIBLE.test(key) ? false : VISIBLE.test(key) || null;
}

function isEnabled({ online = "1" }: Item): boolean {
  return looseNumber(online) !== 2 && statusFlag(online) === true;
}

function isInStock(item: Item): boolean {
  if (flag(item.stockByConfig ?? "") === false && flag(item.managesStock ?? "") === false) return true;
  return flag(item.inStock ?? "") ?? flag(item.quantity ?? "") ?? true;
}

function offerOf(item: Item, { prices }: Reading): Offer {
  const period = { from: item.specialFrom ?? "", to: item.specialTo ?? "", wholeDays: true };
  return prices.read(item.row, { price: item.price ?? "", sale: item.special, period });
}

/** A bundle's price depends on the shopper's choices, and its special price is a percentage. */
function ownOffer(item: Item, reading: Reading): Offer | null {
  if (item.type?.toLowerCase() !== "bundle") return offerOf(item, reading);
  return /dynamic/i.test(item.bundlePriceType ?? "")
    ? null
    : offerOf({ ...item, special: undefined }, reading);
}

/** The options that a parent names, by the SKU of each child. */
function childrenOf(item: Item): Map<string, Map<string, string[]>> {
  const children = new Map<string, Map<string, string[]>>();
  for (const group of parseGroups(item.variations ?? "")) {
    const sku = group.get("sku")?.join("|").trim() ?? "";
    for (const code of ["sku", "price", "display", "image", "default"]) group.delete(code);
    children.set(sku, new Map([...(children.get(sku) ?? []), ...group]));
  }
  for (const member of item.members?.split(",") ?? [])
    children.set(member.replace(/=[^=]*$/, "").trim(), new Map());
  children.delete("");
  return children;
}

function addVariants(draft: Draft, parent: Item, { items, facts, reading, parts }: Shop): void {
  const children = childrenOf(parent);
  const found: { variant: VariantDraft; own: Fact[] }[] = [];
  const valuesByName = new Map<string, Set<string>>();
  for (const [sku, named] of children) {
    const child = items.get(sku);
    if (!child) reading.warnings.add("it names a child SKU that is not in the file.", parent.row, sku);
    if (!child || !isEnabled(child)) continue;
    parts.add(sku);
    const attributes = attributesOf(child);
    // The parent names each option in the default language; the child's row may translate it.
    const options = [...named].map(
      ([code, values]): Fact => [facts.nameOf(code), label((attributes.get(code) ?? values).join("|"))],
    );
    const own = facts.of([...attributes].filter(([code]) => !named.has(code)));
    for (const [name, value] of own)
      valuesByName.set(name, (valuesByName.get(name) ?? new Set<string>()).add(value));
    const offer = offerOf(child.price ? child : { ...child, price: parent.price }, reading);
    const inStock = isInStock(child) && flag(parent.inStock ?? "") !== false;
    found.push({
      own,
      variant: { sku, options: options.filter(([, value]) => value), offer, inStock, externalId: child.id },
    });
    draft.image ||= child.image ?? "";
  }
  // Some exports name only one of the options. The others show in how the children differ.
  const stated = new Set(draft.facts.map(([name]) => name));
  for (const { variant, own } of found) {
    for (const fact of own) {
      const isSingle = own.filter(([name]) => name === fact[0]).length === 1;
      const isOption = (valuesByName.get(fact[0])?.size ?? 0) > 1 || /^(colou?r|size)$/i.test(fact[0]);
      if (isSingle && isOption) variant.options.push(fact);
      else if (!stated.has(fact[0])) draft.facts.push(fact);
    }
    draft.variants.push(variant);
  }
  const options = new Set(draft.variants.flatMap((variant) => variant.options.map(([name]) => name)));
  draft.facts = draft.facts.filter(([name]) => !options.has(name));
  if (found.length === 0 && [...children.keys()].some((sku) => items.has(sku))) draft.inStock = false;
}

function draftOf(item: Item, shop: Shop): Draft {
  const attributes = attributesOf(item);
  const draft: Draft = {
    key: item.sku,
    row: item.row,
    sku: item.sku,
    name: label(item.name ?? ""),
    description: plainText(item.description ?? "") || plainText(item.shortDescription ?? ""),
    // Magento makes the key from the name as it is stored, entities and all.
    slug: item.urlKey ?? magentoSlug(item.name ?? ""),
    image: (item.image ?? item.smallImage ?? "").replace("no_selection", ""),
    offer: ownOffer(item, shop.reading),
    inStock:
      item.variations || item.members || item.bundle ? flag(item.inStock ?? "") !== false : isInStock(item),
    externalId: item.id,
    vendor: label(BRAND_CODES.map((code) => attributes.get(code)?.[0]).find(Boolean) ?? ""),
    categories: parseCategories(item.categories ?? ""),
    facts: shop.facts.of(attributes),
    variants: [],
  };
  addVariants(draft, item, shop);
  for (const group of parseGroups(item.bundle ?? "")) shop.parts.add(group.get("sku")?.[0] ?? "");
  return draft;
}

async function read(table: Table, reading: Reading): Promise<Draft[]> {
  const items = await readItems(table, reading);
  const shop: Shop = { items, reading, facts: new MagentoFacts(reading), parts: new Set() };
  const children = new Set<string>();
  let usesWebsites = false;
  await reading.pace.each(items.values(), (item) => {
    if (item.set) shop.facts.addSet(item.set);
    if (item.variations) for (const sku of childrenOf(item).keys()) children.add(sku);
    usesWebsites ||= item.websites !== undefined;
  });
  const drafts: Draft[] = [];
  const unseen: Item[] = [];
  await reading.pace.each(items.values(), (item) => {
    const visible = isVisible(item.visibility) ?? !children.has(item.sku);
    if (!visible || !isEnabled(item) || (usesWebsites && !item.websites)) unseen.push(item);
    else if (!label(item.name ?? ""))
      reading.warnings.add("skipped, because it has no name.", item.row, item.sku);
    else drafts.push(draftOf(item, shop));
  });
  await reading.pace.each(unseen, ({ row, sku }) => {
    if (!shop.parts.has(sku)) reading.hidden(row);
  });
  return drafts;
}

export const magento: TableFormat = {
  storefront: () => ({
    format: "magento",
    urls: {
      product: "/{slug}.html",
      category: "/{path}.html",
      all: "/products",
      image: "/media/catalog/product/{path}",
    },
    slug: magentoSlug,
  }),
  matches: (keys) => keys.includes("sku") && keys.some((key) => MARKS.includes(key)),
  read,
};
