import { unitOf } from "../text/units.js";
import type { Intent } from "./intent.js";

type PriceRange = Pick<Intent, "minPrice" | "maxPrice">;

const CURRENCY =
  "(?:[$€£¥₹]|(?:usd|eur|gbp|pln|czk|chf|cad|aud|pkr|zl|kc|dollars?|bucks|euros?|quid|zlotych|korun)(?![a-z]))";
const NUMBER = String.raw`(?:\d{1,3}(?:[ ,.]\d{3}){1,3}|\d{1,9})(?:[.,]\d{1,2})?(?:k(?![a-z]))?(?![\d/]|[.,]\d)`;
const AMOUNT = `((?:${CURRENCY} ?)?${NUMBER}(?: ?${CURRENCY})?)`;
const COUNTED =
  /^(years?|months?|hours?|minutes?|people|persons?|stars?|speeds?|lumens?|btu|psi|mah|lat|ans|let)$/;
const HAS_CURRENCY = new RegExp(CURRENCY);

interface Rule {
  pattern: RegExp;
  /** "Air Max 90" and "from 2015" are not prices: these words make one only beside a currency. */
  needsCurrency: boolean;
  range(first: number, second: number): PriceRange;
}

function rule(pattern: string, needsCurrency: boolean, range: Rule["range"]): Rule {
  return {
    pattern: new RegExp(`(?<![a-z\\d.,])${pattern.replaceAll("#", () => AMOUNT)}`),
    needsCurrency,
    range,
  };
}

const below = (amount: number): PriceRange => ({ maxPrice: { amount, inclusive: false } });
const above = (amount: number): PriceRange => ({ minPrice: { amount, inclusive: false } });
const atMost = (amount: number): PriceRange => ({ maxPrice: { amount, inclusive: true } });
const atLeast = (amount: number): PriceRange => ({ minPrice: { amount, inclusive: true } });
const between = (a: number, b: number): PriceRange => ({
  ...atLeast(Math.min(a, b)),
  ...atMost(Math.max(a, b)),
});
const around = (amount: number): PriceRange => between(Math.floor(amount * 0.8), Math.ceil(amount * 1.2));

const RULES = [
  rule("(?:between|entre|miedzy|mezi|zwischen|tra) # ?(?:and|et|y|a|i|und|e|-) ?#", false, between),
  rule("(?:(?:from|de|od|von|da) )?# ?(?:-|to|a|do|az|bis) ?#", true, between),
  rule(
    "(?:(?:no|not|nothing) (?:more than|over|above)|at most|budget(?: is| of|:)?|pas plus de|<=) ?#",
    false,
    atMost,
  ),
  rule("(?:at least|(?:no|not) less than|au moins|co najmniej|alespon|mindestens|>=) ?#", false, atLeast),
  rule(
    "(?:under|below|(?:less|cheaper|lower) than|moins de|ponizej|(?:mniej|taniej) niz|pod|mene nez|unter|menos de|meno di|sotto|<) ?#",
    false,
    below,
  ),
  rule(
    "(?:over|above|more(?: expensive)? than|plus de|powyzej|wiecej niz|nad|vice nez|uber|mas de|piu di|sopra|>) ?#",
    false,
    above,
  ),
  rule("(?:up to|max(?:imum)?\\.?|within|jusqu'a|do|bis|hasta|fino a) ?#", true, atMost),
  rule("(?:from|min(?:imum)?\\.?|a partir de|od|ab|desde) ?#", true, atLeast),
  rule("# (?:or less|or under|and under|or cheaper|max|maximum|budget|ou moins)\\b", true, atMost),
  rule("#(?: or more| and up| and over| ou plus|\\+)", true, atLeast),
  rule("(?:around|about|roughly|environ|okolo|kolem|etwa) #", true, around),
];

function parseAmount(text: string): number {
  const [, digits = "", cents = "0", thousands] =
    /(\d(?:\d|[ ,.]\d{3})*)(?:[.,](\d{1,2}))?(k(?!c))?/.exec(text) ?? [];
  return Number(`${digits.replace(/\D/g, "")}.${cents}`) * (thousands ? 1000 : 1);
}

/** Whether the text after a number makes it a measure. The "in" of "under 50 in blue" does not. */
function startsWithUnit(rest: string): boolean {
  const [, gap, word = "", more] = /^([ -]?)([a-z]+|["'°%])( [a-z])?/.exec(rest) ?? [];
  if (!word) return false;
  return gap !== " " || COUNTED.test(word) || (unitOf(word) !== undefined && !(word === "in" && more));
}

/**
 * Takes the price conditions out of folded text with single spaces.
 * In a catalog without prices, only an amount with a currency is read as one.
 */
export function extractPriceRange(source: string, hasPrices: boolean): { text: string; range: PriceRange } {
  let text = source;
  let range: PriceRange = {};
  if (!/\d/.test(text)) return { text, range };
  for (const { pattern, needsCurrency, range: toRange } of RULES) {
    const match = pattern.exec(text);
    if (!match) continue;
    const [whole, first = "", second = ""] = match;
    const rest = text.slice(match.index + whole.length);
    if (!HAS_CURRENCY.test(first + second) && (needsCurrency || !hasPrices || startsWithUnit(rest))) continue;
    range = { ...toRange(parseAmount(first), parseAmount(second)), ...range };
    text = `${text.slice(0, match.index)} ${rest}`;
  }
  return { text, range };
}
