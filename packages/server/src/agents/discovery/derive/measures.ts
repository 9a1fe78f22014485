import type { Fact, Field } from "../facts/fact-index.js";
import { isMeasure, type Topic } from "./vocabulary.js";

/** How a numeric attribute is asked in bands. */
export interface Scale {
  /** What follows the number in its values, with any space: " cm", "%", or nothing. */
  unit: string;
  /** Whether it has so many values that a shopper cannot be after an exact one. */
  isContinuous: boolean;
}

const QUANTITY = /^\d[\d.,]*( ?[^\d\s.,/-][^\d/]{0,11})?$/;
const UNIT_AT_END =
  / (?:in )?\(?(mm|cm|m|inch(?:es)?|ft|kg|g|lbs?|oz|ml|cl|l|lit(?:er|re)s|[mgt]b|[kmg]?hz|k?wh?|watts|mah|rpm|db|hours|hrs|minutes|days|months|years)\)?$/i;
const SYMBOLS = ["MB", "GB", "TB", "Hz", "kHz", "MHz", "GHz", "W", "kW", "Wh", "kWh", "mAh", "dB"];
const MOST_EXACT_VALUES = 14;
/** In the smallest unit of their kind, so that 1 TB follows 512 GB. */
const MULTIPLES = new Map(
  Object.entries({ cl: 10, l: 1e3, kg: 1e3, cm: 10, m: 1e3, gb: 1e3, tb: 1e6, kw: 1e3, lb: 16, lbs: 16 }),
);

function unitOf({ label }: Fact): string | null {
  const match = QUANTITY.exec(label);
  return match && (match[1] ?? "");
}

/** A value's place among others that may be in other units. */
export function magnitude(fact: Fact): number {
  return fact.number * (MULTIPLES.get(unitOf(fact)?.trim().toLowerCase() ?? "") ?? 1);
}

/** A column's name with its unit set apart: "Weight kg" is "Weight (kg)". */
export function withUnitApart(name: string): string {
  return name.replace(UNIT_AT_END, (_, unit: string) => {
    const plain = unit.toLowerCase();
    return ` (${SYMBOLS.find((symbol) => symbol.toLowerCase() === plain) ?? plain})`;
  });
}

export function namesMeasure(name: string): boolean {
  return isMeasure(name) || UNIT_AT_END.test(name);
}

/** Null unless every value is a number in one unit. Sizes, models and variants' options are wanted exactly. */
export function scaleOf({ facts, isOption }: Field, name: string, topic: Topic): Scale | null {
  if (topic !== "other" || isOption) return null;
  let unit: string | undefined;
  for (const fact of facts.values()) {
    const own = unitOf(fact);
    unit ??= own ?? undefined;
    if (own === null || own.trim().toLowerCase() !== unit?.trim().toLowerCase()) return null;
  }
  // A bare number under an unknown name may be a year or a code.
  if (unit === undefined || (unit === "" && !namesMeasure(name))) return null;
  return { unit, isContinuous: facts.size > MOST_EXACT_VALUES };
}
