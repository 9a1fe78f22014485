import { firstQuestion } from "../agents/discovery/index.js";
import type { Catalog } from "../catalog/catalog.js";
import type { Category, Product } from "../catalog/model.js";
import type { Website } from "../engine/website.js";
import { currencyAdvice } from "./currency-advice.js";

const SHOWN_PRODUCTS = 3;
const SHOWN_ATTRIBUTES = 40;
const SHOWN_VALUES = 4;
const SHOWN_CATEGORIES = 60;

function productJson(product: Product): object {
  const { id, sku, name, url, variants, reviews } = product;
  // Shopify has no SKU for a product, so it goes by its first variant's, whose price belongs beside it.
  const own = variants.find((variant) => variant.sku === sku && variant.price !== null) ?? product;
  return {
    sku,
    name,
    price: own.price,
    url,
    id,
    regular_price: own.regularPrice,
    lowest_price: product.price,
    in_stock: product.inStock,
    variant_count: variants.length,
    ...(reviews && { average_rating: reviews.average, review_count: reviews.count }),
  };
}

function* jsonList<Item>(
  key: string,
  items: readonly Item[],
  shape: (item: Item) => unknown,
): Generator<string> {
  yield `,\n  "${key}": [`;
  for (const [index, item] of items.entries())
    yield `${index > 0 ? "," : ""}\n    ${JSON.stringify(shape(item))}`;
  yield items.length > 0 ? "\n  ]" : "]";
}

/** In pieces, with a line for each entry, so that a large catalog is never one string. */
export function* jsonReport(catalog: Catalog): Generator<string> {
  const { format, currency, products, categories, attributes, warnings } = catalog.data;
  yield `{\n  "format": ${JSON.stringify(format)},\n  "currency": ${JSON.stringify(currency)}`;
  yield* jsonList("products", products, productJson);
  yield* jsonList("categories", categories, ({ id, name, url, parentId }) => ({
    name,
    url,
    product_count: catalog.productsIn(id).length,
    id,
    parent_id: parentId,
  }));
  yield* jsonList("attributes", attributes, ({ code, name }) => ({ code, name }));
  yield* jsonList("warnings", warnings, (warning) => warning);
  yield "\n}\n";
}

function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

function* section(title: string, lines: readonly string[], left = 0): Generator<string> {
  if (lines.length === 0) return;
  yield* ["", title, ...lines.map((line) => `  ${line}`)];
  if (left > 0) yield `  … and ${left.toLocaleString("en")} more (see --json)`;
}

function summary({ products, categories, data }: Catalog): string[] {
  const count = (test: (product: Product) => unknown): string =>
    products.filter(test).length.toLocaleString("en");
  const sum = (of: (product: Product) => number): number =>
    products.reduce((total, product) => total + of(product), 0);
  const reviews = sum((product) => product.reviews?.count ?? 0);
  const platforms = data.fitment.platforms.length;
  return [
    `Format: ${data.format}. Currency: ${currencyAdvice(data) ?? data.currency ?? "not stated"}.`,
    `${counted(products.length, "product")}, ${counted(
      sum(({ variants }) => variants.length),
      "variant",
    )}, ${counted(categories.length, "category", "categories")}.`,
    `In stock: ${count(({ inStock }) => inStock)}. With a price: ${count(({ price }) => price !== null)}. With a URL: ${count(({ url }) => url)}. In a category: ${count(({ categoryIds }) => categoryIds.length)}.`,
    ...(reviews > 0
      ? [`${counted(reviews, "review")} of ${count((product) => product.reviews)} of the products.`]
      : []),
    ...(platforms > 0
      ? [
          `${counted(platforms, "platform")}, with fitment for ${count((product) => product.platformIds.length + product.interfaceIds.length)} of the products.`,
        ]
      : []),
  ];
}

function attributeLines({ products, data }: Catalog): string[] {
  return data.attributes.slice(0, SHOWN_ATTRIBUTES).map(({ code, name }) => {
    const holders = products.filter(({ attributes }) => Object.hasOwn(attributes, code));
    const values = [...new Set(holders.slice(0, 200).flatMap(({ attributes }) => attributes[code] ?? []))];
    return `${name} (${counted(holders.length, "product")}): ${values.slice(0, SHOWN_VALUES).join(", ")}${values.length > SHOWN_VALUES ? ", …" : ""}`;
  });
}

/** The tree, cut to its largest categories. A parent is never smaller than its child, so no branch hangs loose. */
function categoryLines(catalog: Catalog, website: Website): { lines: string[]; left: number } {
  const size = ({ id }: Category): number => catalog.productsIn(id).length;
  const shown = new Set([...catalog.categories].sort((a, b) => size(b) - size(a)).slice(0, SHOWN_CATEGORIES));
  const lines: string[] = [];
  let left = catalog.categories.length;
  function list(parentId: number | null, indent: string): void {
    for (const category of catalog.childrenOf(parentId).filter((child) => shown.has(child))) {
      const asked = firstQuestion(website, { kind: "category", category })?.question;
      left--;
      lines.push(`${indent}${category.name} (${size(category).toLocaleString("en")})  ${category.url}`);
      lines.push(
        `${indent}    ${asked ? `${asked.question}  ${asked.answers.map(({ answer }) => answer).join(" | ")}` : "No questions."}`,
      );
      list(category.id, `${indent}  `);
    }
  }
  list(null, "");
  return { lines, left };
}

export function textReport(catalog: Catalog, website: Website): string {
  const { products, data } = catalog;
  const examples = products
    .slice(0, SHOWN_PRODUCTS)
    .map(({ sku, name, price, url }) => [sku, name, price ?? "no price", url ?? "no URL"].join("  "));
  const categories = categoryLines(catalog, website);
  const lines = [
    ...summary(catalog),
    ...section("Products", examples, products.length - examples.length),
    ...section(
      "Attributes that shoppers may see",
      attributeLines(catalog),
      data.attributes.length - SHOWN_ATTRIBUTES,
    ),
    ...section("Categories and their first questions", categories.lines, categories.left),
    ...section("Warnings", data.warnings),
  ];
  // A file's text must not command the terminal.
  return `${lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n")}\n`;
}
