import { NO_FITMENT } from "../../fitment.js";
import { type CatalogData, createProduct, type Product, type Variant } from "../../model.js";
import { CatalogError, quoted } from "../catalog-error.js";
import type { Draft, Reading, Storefront } from "../draft.js";
import { isDescriptive } from "../values/attribute-policy.js";
import { isBlank } from "../values/flags.js";
import { NO_PRICE, type Price } from "../values/prices.js";
import { slug } from "../values/slug.js";
import { assignIds } from "./assign-ids.js";
import { assignSkus } from "./assign-skus.js";
import { buildCategories } from "./categories.js";
import { assignSlugs, imageUrl, productUrl } from "./urls.js";
import { Spellings, Vocabulary } from "./vocabulary.js";

const MAX_NAMES_LISTED = 40;

/** Drops internal tags, and reads those such as "Material: Wool" or "Color_Red" as attributes too. */
function sortTags(draft: Draft, reading: Reading): void {
  draft.tags &&= draft.tags.filter((tag) => reading.policy.admitsTag(tag));
  for (const tag of draft.tags ?? []) {
    const [, name, value] = /^([^:_]+)[:_]+([^:_]+)$/.exec(tag) ?? [];
    if (name && value && isDescriptive(name))
      draft.facts.push(...reading.facts(name.trim(), [value.trim()], "shown"));
  }
}

/** The lowest price that can be bought, or failing that the lowest. */
function lowestPrice(variants: readonly Variant[]): Price | undefined {
  let best: Variant | undefined;
  for (const variant of variants) {
    if (variant.price === null) continue;
    if (!best || (variant.inStock === best.inStock ? variant.price < (best.price ?? 0) : variant.inStock))
      best = variant;
  }
  return best;
}

function variantsOf(draft: Draft, sku: string, vocabulary: Vocabulary, reading: Reading): Variant[] {
  return draft.variants.map((variant, index) => ({
    sku: variant.sku || `${sku}-${slug(variant.options.map(([, value]) => value).join(" ")) || index + 1}`,
    options: Object.fromEntries(variant.options.map((fact) => vocabulary.spell(fact))),
    ...reading.prices.settle(variant.offer),
    inStock: variant.inStock,
    externalId: variant.externalId || null,
  }));
}

function attributesOf(
  draft: Draft,
  variants: readonly Variant[],
  vocabulary: Vocabulary,
): Product["attributes"] {
  const values = new Map<string, Set<string>>();
  const add = ([code, value]: [string, string]): unknown =>
    values.set(code, (values.get(code) ?? new Set<string>()).add(value));
  for (const { options } of variants) Object.entries(options).forEach(add);
  for (const fact of draft.facts) add(vocabulary.spell(fact));
  return Object.fromEntries([...values].map(([code, set]) => [code, [...set]]));
}

/** Turns a reader's drafts into a catalog. It empties `drafts` as it goes, to free their memory. */
export async function assemble(
  drafts: Draft[],
  storefront: Storefront,
  reading: Reading,
): Promise<CatalogData> {
  const { pace, warnings, prices, policy } = reading;
  if (drafts.length === 0) {
    const causes = warnings.list().map((warning) => `\n  ${warning}`);
    throw new CatalogError(
      warnings.file,
      `it has no product that a shopper can open (format: ${storefront.format}).${causes.join("")}`,
    );
  }
  const vocabulary = new Vocabulary();
  const [tags, vendors, types] = [new Spellings(), new Spellings(), new Spellings()];
  const keys: string[] = [];
  await pace.each(drafts, (draft) => {
    keys.push(draft.key);
    sortTags(draft, reading);
    for (const tag of draft.tags ?? []) tags.learn(tag);
    vendors.learn(draft.vendor ?? "");
    types.learn(draft.type ?? "");
    for (const fact of draft.facts) vocabulary.learn(fact);
    for (const { options } of draft.variants) for (const fact of options) vocabulary.learn(fact);
  });
  const idOf = await assignIds("product", keys, pace);
  const skuOf = await assignSkus(drafts, reading);
  await assignSlugs(drafts, storefront, reading);
  const categories = await buildCategories(drafts, storefront, reading);

  const products: Product[] = [];
  const urls = new Set<string>();
  drafts.reverse();
  for (let draft = drafts.pop(); draft; draft = drafts.pop()) {
    if (pace.due) await pace.rest();
    const sku = skuOf(draft);
    const variants = variantsOf(draft, sku, vocabulary, reading);
    const { price, regularPrice } =
      lowestPrice(variants) ?? (draft.offer ? prices.settle(draft.offer) : NO_PRICE);
    const url = productUrl(draft, sku, storefront, reading);
    if (url && urls.has(url))
      warnings.add("another product has this URL, and the page opens only one of them.", draft.row, url);
    if (url) urls.add(url);
    // Shopify gives a product without options one nameless variant.
    const isPlain =
      variants.length === 1 &&
      draft.variants[0]?.options.length === 0 &&
      [sku, ""].includes(draft.variants[0].sku);
    products.push(
      createProduct({
        id: idOf(draft.key),
        sku,
        name: draft.name,
        description: draft.description,
        url,
        ...(draft.aliases && { aliases: draft.aliases }),
        imageUrl: isBlank(draft.image) ? null : imageUrl(draft.image, storefront, reading),
        price,
        regularPrice,
        inStock: variants.length > 0 ? variants.some((variant) => variant.inStock) : draft.inStock,
        externalId: (isPlain && variants[0]?.externalId) || draft.externalId || null,
        vendor: isBlank(draft.vendor ?? "") ? null : vendors.of(draft.vendor ?? ""),
        type: isBlank(draft.type ?? "") ? null : types.of(draft.type ?? ""),
        tags: [...new Set(draft.tags?.map((tag) => tags.of(tag)))],
        categoryIds: categories.idsOf(draft),
        attributes: attributesOf(draft, variants, vocabulary),
        variants: isPlain ? [] : variants,
        reviews: draft.reviews ?? null,
      }),
    );
  }
  if (policy.withheld.size > 0) {
    const names = [...policy.withheld].sort().slice(0, MAX_NAMES_LISTED).map(quoted).join(", ");
    const more = policy.withheld.size > MAX_NAMES_LISTED ? " and more" : "";
    warnings.add(
      `values of ${names}${more} are kept from shoppers, because they may be internal. To show one, add it to "attributes.include".`,
    );
  }
  return {
    format: storefront.format,
    currency: prices.currency,
    products,
    categories: categories.list,
    attributes: vocabulary.attributes,
    productTypes: [],
    deriveQuestions: true,
    fitment: NO_FITMENT,
    warnings: warnings.list(),
    ...(prices.calendar.staleAt !== undefined && { staleAt: prices.calendar.staleAt }),
  };
}
