import type { Website } from "../../engine/website.js";
import { type Phrases, say } from "../../phrases/index.js";
import type { Intent } from "../../search/query/intent.js";
import { formatPrice } from "../format-price.js";

/** Joins words with the website's own "and" or "or". */
export function listOf(items: readonly string[], phrases: Phrases, joint: "searchAnd" | "searchOr"): string {
  const last = items.at(-1) ?? "";
  return items.length < 2
    ? last
    : say(phrases, joint, { first: items.slice(0, -1).join(", "), second: last });
}

/** An intent's conditions as the shopper reads them: "in blue", "under $50". */
export function describeConditions(intent: Intent, website: Website): string[] {
  const { phrases } = website;
  const { colors, sizes, without, minPrice: min, maxPrice: max } = intent;
  const anyOf = (values: readonly string[]): { value: string } => ({
    value: listOf(values, phrases, "searchOr"),
  });
  return [
    colors && say(phrases, "searchColor", anyOf(colors)),
    sizes &&
      say(
        phrases,
        "searchSize",
        anyOf(sizes.map((size) => (/^\w{1,4}$/.test(size) ? size.toUpperCase() : size))),
      ),
    without && say(phrases, "searchWithout", anyOf(without)),
    min &&
      say(phrases, min.inclusive ? "searchAtLeast" : "searchAbove", {
        price: formatPrice(min.amount, website),
      }),
    max &&
      say(phrases, max.inclusive ? "searchAtMost" : "searchBelow", {
        price: formatPrice(max.amount, website),
      }),
    intent.inStock && say(phrases, "searchInStock"),
    intent.onSale && say(phrases, "searchOnSale"),
  ].filter((text) => text !== undefined);
}
