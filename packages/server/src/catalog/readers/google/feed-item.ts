import type { Listing } from "../assemble/group-variants.js";
import type { Fact, Reading, Storefront } from "../draft.js";
import { headerKey } from "../table/header-key.js";
import { flag, isBlank, statusFlag, stockFlag } from "../values/flags.js";
import { label, labels, plainText } from "../values/plain-text.js";
import { slug } from "../values/slug.js";

/** One item of a feed in any syntax. Its fields go by their `headerKey`s. */
export interface FeedItem {
  number: number;
  fields: Map<string, string[]>;
  details: Fact[];
}

/** A feed has no category pages, so these are only placeholders for "urls" to replace. */
export const FEED_STOREFRONT: Storefront = {
  format: "google",
  urls: { category: "/category/{path}", all: "/products" },
  slug,
};

/** The attributes that describe a product. The others steer campaigns, or are costs. */
const FACTS = [
  "color",
  "size",
  "material",
  "pattern",
  "gender",
  "age_group",
  "size_type",
  "condition",
  "energy_efficiency_class",
];
const LOWER_CASE_CODES = new Set(["gender", "age_group", "size_type", "condition"]);
const CUSTOM_LABELS = [0, 1, 2, 3, 4].map((number) => `custom_label_${number}`);
const KEYS = new Map([...FACTS, ...CUSTOM_LABELS].map((field) => [field, headerKey(field)]));

/** Not Google's, but feeds that serve other channels too carry them. */
const STATUSES = ["status", "visibility", "visible", "published", "active", "enabled"];

/** The ids that the platforms' own feed apps write hold the id that the cart expects. */
const CART_ID = /^(?:shopify_[a-z]{2}_\d+_|gla_|woocommerce_gpf_)(\d+)$/i;

function wordedCode(code: string): string {
  const word = code.normalize("NFKC").replace(/\.$/, "").toLowerCase();
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function pathsOf(types: readonly string[]): string[][] {
  const lists = types.flatMap((text) => {
    const pieces = label(text).split(",");
    return pieces.every((piece) => piece.includes(">")) ? pieces : [pieces.join(",")];
  });
  return lists.map((path) =>
    labels(path, ">").filter(
      (name, depth, all) => !(depth === 0 && all.length > 1 && /^(home|all|products|shop)$/i.test(name)),
    ),
  );
}

/** Null, with a warning, for an item that cannot be a product. */
export function listingOf({ number, fields, details }: FeedItem, reading: Reading): Listing | null {
  const all = (key: string): string[] => fields.get(key)?.filter((value) => !isBlank(value)) ?? [];
  const one = (...keys: string[]): string => keys.map((key) => all(key)[0]).find(Boolean) ?? "";
  const [id, name] = [one("id", "sku", "guid"), label(one("title", "structuredtitle", "name"))];
  if (!name) {
    reading.warnings.add("skipped, because it has no title.", number, id);
    return null;
  }
  const facts = [...KEYS].flatMap(([field, key]) => {
    const values = (field === "color" ? [...all(key), ...all("colour")] : all(key)).map(label);
    const worded = LOWER_CASE_CODES.has(field) ? values.map(wordedCode) : values;
    const parts = field === "material" ? worded.flatMap((value) => labels(value, "/")) : worded;
    return reading.facts(field, parts, CUSTOM_LABELS.includes(field) ? "private" : "shown");
  });
  for (const [field, value] of details)
    if (field) facts.push(...reading.facts(field, [label(value)], "shown"));
  const availability = one("availability");
  const inStock = availability ? stockFlag(availability) : (flag(one("quantity")) ?? true);
  if (inStock === null)
    reading.warnings.add("this availability is not known, so it counts as in stock.", number, availability);
  const dates = one("salepriceeffectivedate");
  const [from = "", to = ""] =
    dates.split("/").length === 2 ? dates.split("/").map((date) => date.trim()) : [dates];
  const own = pathsOf(all("producttype"));
  // Google's category may be a bare number, which means nothing to a shopper.
  const categories =
    own.length > 0
      ? own
      : pathsOf(all("googleproductcategory").map((path) => path.replace(/^\d+( - |$)/, "")));
  const url = one("link", "canonicallink", "url");
  return {
    parent: one("itemgroupid"),
    visible: STATUSES.every((key) => statusFlag(one(key)) !== false) && !/^discontinued$/i.test(availability),
    key: id || url || slug(name),
    row: number,
    sku: id,
    name,
    description: [
      plainText(one("description", "summary", "content", "structureddescription")),
      ...all("producthighlight").map(label),
    ]
      .filter(Boolean)
      .join("\n"),
    url,
    image: one("imagelink", "image"),
    offer: reading.prices.read(number, {
      price: one("price"),
      sale: one("saleprice"),
      period: { from, to },
      currency: one("currency"),
    }),
    inStock: inStock ?? true,
    externalId: CART_ID.exec(id)?.[1],
    vendor: label(one("brand")),
    type: categories[0]?.at(-1),
    categories,
    facts,
    variants: [],
  };
}
