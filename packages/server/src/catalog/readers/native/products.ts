import type { Product, Variant } from "../../model.js";
import type { NativeProduct } from "./catalog-schema.js";
import { slug } from "./categories.js";
import type { Equipment } from "./equipment.js";
import { amountOf, listOf, textOf, textOrNull } from "./fields.js";
import type { Path, Problems } from "./problems.js";
import { type References, Unique, withIds } from "./references.js";

export interface ProductContext {
  categories: References;
  equipment: Equipment;
  urls: Unique<string>;
  problems: Problems;
}

type Fits = Pick<Product, "interfaceIds" | "platformIds">;

function fitsOf(
  entry: Pick<NativeProduct, "interfaces" | "platforms">,
  path: Path,
  equipment: Equipment,
): Fits {
  return {
    interfaceIds: equipment.interfaces.list(entry.interfaces, [...path, "interfaces"]),
    platformIds: equipment.platforms.list(entry.platforms, [...path, "platforms"], true),
  };
}

function discounted(price: number | null, before: NativeProduct["regular_price"]): number | null {
  const regular = amountOf(before);
  return price !== null && regular !== null && regular > price ? regular : null;
}

/** A variant takes from its product whatever it does not state. */
function variantsOf(entry: NativeProduct, own: Fits, path: Path, equipment: Equipment): Variant[] {
  const differ = entry.variants?.some((variant) => variant.interfaces ?? variant.platforms);
  return (entry.variants ?? []).map((variant, index) => {
    const price = amountOf(variant.price ?? entry.price);
    const states = variant.interfaces ?? variant.platforms;
    return {
      sku: textOf(variant.sku),
      options: Object.fromEntries(
        Object.entries(variant.options ?? {}).map(([code, value]) => [code, textOf(value)]),
      ),
      price,
      regularPrice: discounted(
        price,
        variant.regular_price ?? (price === amountOf(entry.price) ? entry.regular_price : null),
      ),
      inStock: variant.in_stock ?? entry.in_stock ?? true,
      externalId: textOrNull(variant.external_id),
      ...(differ && { fitment: states ? fitsOf(variant, [...path, "variants", index], equipment) : own }),
    };
  });
}

function attributesOf(entry: NativeProduct, variants: readonly Variant[]): Product["attributes"] {
  const values = new Map<string, Set<string>>();
  const add = (code: string, value: string): void =>
    void values.set(code, (values.get(code) ?? new Set<string>()).add(value));
  for (const [code, given] of Object.entries(entry.attributes ?? {})) {
    for (const value of listOf(given)) add(code, textOf(value));
  }
  for (const { options } of variants) for (const [code, value] of Object.entries(options)) add(code, value);
  // With no prototype, a code such as "constructor" is found only on the products that have it.
  const attributes: Record<string, string[]> = Object.create(null);
  for (const [code, set] of values) attributes[code] = [...set];
  return attributes;
}

function useCasesOf({ use_cases }: NativeProduct): Product["useCases"] {
  if (Array.isArray(use_cases)) return use_cases.map((name) => ({ name, score: 1 }));
  return Object.entries(use_cases ?? {}).map(([name, score]) => ({ name, score }));
}

function cheapest(variants: readonly Variant[]): Variant | undefined {
  const priced = variants.filter(({ price }) => price !== null);
  const buyable = priced.filter(({ inStock }) => inStock);
  return (buyable.length > 0 ? buyable : priced).sort((a, b) => (a.price ?? 0) - (b.price ?? 0))[0];
}

function readProduct(entry: NativeProduct & { id: number }, path: Path, context: ProductContext): Product {
  const own = fitsOf(entry, path, context.equipment);
  const variants = variantsOf(entry, own, path, context.equipment);
  const allFits = [own, ...variants.flatMap(({ fitment }) => fitment ?? [])];
  const attributes = attributesOf(entry, variants);
  const criticalAttributes = listOf(entry.critical_attributes);
  for (const code of criticalAttributes.filter((code) => !attributes[code])) {
    context.problems.error(
      [...path, "critical_attributes"],
      `names "${code}", an attribute that the product lacks`,
    );
  }
  const price = amountOf(entry.price);
  const offer = cheapest(variants) ?? { price, regularPrice: discounted(price, entry.regular_price) };
  const { reviews } = entry;
  return {
    id: entry.id,
    sku: textOf(entry.sku),
    name: textOf(entry.name),
    displayName: textOrNull(entry.display_name),
    productLine: textOrNull(entry.product_line),
    description: entry.description?.trim() ?? "",
    url: textOrNull(entry.url),
    imageUrl: textOrNull(entry.image_url),
    price: offer.price,
    regularPrice: offer.regularPrice,
    inStock: variants.length > 0 ? variants.some(({ inStock }) => inStock) : (entry.in_stock ?? true),
    externalId: textOrNull(entry.external_id),
    vendor: textOrNull(entry.vendor),
    type: textOrNull(entry.type),
    tags: listOf(entry.tags).map(textOf),
    categoryIds: context.categories.list(entry.categories, [...path, "categories"]),
    attributes,
    variants,
    benefits: listOf(entry.benefits).map(textOf),
    useCases: useCasesOf(entry),
    criticalAttributes,
    reviews: reviews
      ? { ...reviews, summary: textOrNull(reviews.summary), likes: listOf(reviews.likes).map(textOf) }
      : null,
    interfaceIds: [...new Set(allFits.flatMap(({ interfaceIds }) => interfaceIds))],
    platformIds: [...new Set(allFits.flatMap(({ platformIds }) => platformIds))],
  };
}

/** Products that share a name all get their SKU in the URL, so that no URL depends on the order of the list. */
function assignUrls(products: readonly Product[], urls: Unique<string>): void {
  const counts = new Map<string, number>();
  const unplaced = products.flatMap((product, index) => {
    if (product.url) urls.claim(product.url, ["products", index, "url"]);
    return product.url ? [] : [{ product, index, name: slug(product.name) }];
  });
  for (const { name } of unplaced) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const { product, index, name } of unplaced) {
    const choices = [counts.get(name) === 1 ? name : "", slug(`${product.name} ${product.sku}`)];
    const free = choices.find((choice) => choice !== "" && !urls.has(`/products/${choice}/`));
    product.url = `/products/${free ?? slug(`${product.name} ${product.id}`)}/`;
    urls.claim(product.url, ["products", index]);
  }
}

export function readProducts(entries: readonly NativeProduct[], context: ProductContext): Product[] {
  const skus = new Unique<string>(context.problems);
  const numbered = withIds(entries, ({ sku }) => `product:${textOf(sku)}`, ["products"], context.problems);
  const products = numbered.map((entry, index) => {
    const product = readProduct(entry, ["products", index], context);
    skus.claim(product.sku, ["products", index, "sku"]);
    // Shops often give the first variant its product's SKU.
    const namesake = product.variants.findIndex(({ sku }) => sku === product.sku);
    product.variants.forEach(({ sku }, at) => {
      if (at !== namesake) skus.claim(sku, ["products", index, "variants", at, "sku"]);
    });
    return product;
  });
  assignUrls(products, context.urls);
  return products;
}
