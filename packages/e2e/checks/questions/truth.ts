import type { ProductCard, Question } from "@aislewire/protocol";
import type { Catalog } from "../../../server/src/catalog/catalog.js";
import type { Product, Variant } from "../../../server/src/catalog/model.js";

/**
 * Judges the words on the wire against a product's own fields. It shares no code with the agents,
 * and knows only the default English phrases.
 */
export interface Item {
  product: Product;
  variant: Variant | undefined;
}

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/s\b/g, "")
    .replace(/[\s'’-]/g, "");
const same = (a: string, b: string): boolean => plain(a) === plain(b);

/** Whether these words stand in the name, in the singular or the plural. */
function isInName(words: string, { name }: Product): boolean {
  const spaced = (text: string): string =>
    ` ${text} `
      .toLowerCase()
      .replace(/['’]/g, "")
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .replace(/(ies|ie|y) /g, "y ")
      .replace(/(es|s|e) /g, " ");
  return spaced(name).includes(spaced(words));
}

function isInBand(band: string, value: number): boolean {
  const [first = 0, second = Infinity] = amounts(band);
  return band.startsWith("Under") ? value < first : value >= first && value <= second;
}

function amounts(text: string): number[] {
  return (text.match(/\d[\d,.]*/g) ?? []).map((digits) => Number(digits.replaceAll(",", "")));
}

function priceOf({ product, variant }: Item): number | null {
  return variant?.price ?? product.price;
}

function valuesNamed(name: string, { product, variant }: Item, catalog: Catalog): string[] {
  const values = Object.entries(product.attributes)
    .filter(([code]) =>
      same(catalog.attributeName(code).replace(/^(choose|select|wybierz) (an? |your )?|[?:]$/gi, ""), name),
    )
    .flatMap(([code, all]) => variant?.options[code] ?? all);
  if (name === "Brand" && product.vendor) values.push(product.vendor);
  if (name === "Type" && product.type) values.push(product.type);
  if (name === "Category") values.push(...catalog.categoriesOf(product).map((category) => category.name));
  return values;
}

export function isTrueAnswer(question: Question, answer: string, item: Item, catalog: Catalog): boolean {
  if (answer === "No preference") return false;
  const name = question.summary ?? "";
  if (name === "Price") {
    const price = priceOf(item);
    return price !== null && isInBand(answer, price);
  }
  if (name === "Product") return isInName(answer, item.product);
  const values = name === "Keyword" ? item.product.tags : valuesNamed(name, item, catalog);
  if (/^Under \d|^\d.* to \d|^\d.* or more$/.test(answer) && !values.includes(answer))
    return values.some((value) => isInBand(answer, Number.parseFloat(value)));
  // A shop may keep a colour or a size in its tags alone.
  return (values.length > 0 ? values : item.product.tags).some((value) => same(value, answer));
}

export function itemOf(card: ProductCard, catalog: Catalog): Item {
  const product = catalog.productById(card.id);
  if (!product) throw new Error(`The card of ${card.sku} names no product`);
  const match = card.variant_match;
  const variant = product.variants.find(
    ({ sku, options }) => sku === match?.sku && JSON.stringify(options) === JSON.stringify(match.options),
  );
  if (match && !variant) throw new Error(`${match.sku} is no variant of ${card.sku}`);
  return { product, variant };
}

/** A reason in words that it does not know counts as false. */
export function isTrueReason(reason: string, item: Item, catalog: Catalog): boolean {
  const { product, variant } = item;
  if (reason === "In stock") return (variant ?? product).inStock;
  if (reason.startsWith("Rated ")) return reason === `Rated ${product.reviews?.average} out of 5`;
  if (reason.startsWith("Tagged ")) return product.tags.some((tag) => reason === `Tagged “${tag}”`);
  if (reason.startsWith("Its name says ")) return isInName(reason.slice(15, -1), product);
  if (reason.startsWith("In your price range at ")) {
    const prices = variant ? [priceOf(item)] : [product.price, ...product.variants.map(({ price }) => price)];
    return prices.includes(amounts(reason)[0] ?? Number.NaN);
  }
  const [name = "", ...value] = reason.split(": ");
  return valuesNamed(name, item, catalog).includes(value.join(": "));
}
