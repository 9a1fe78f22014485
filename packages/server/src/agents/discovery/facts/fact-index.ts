import type { Catalog } from "../../../catalog/catalog.js";
import type { Product, Variant } from "../../../catalog/model.js";
import type { UnitSet } from "./unit-set.js";

export type FieldKind = "attribute" | "tag" | "vendor" | "type" | "useCase" | "category" | "name";

/** One value of one field, with what has it. */
export interface Fact {
  readonly key: string;
  /** The first spelling met. For a category, its name. */
  readonly label: string;
  /** The number that it starts with, or NaN. */
  readonly number: number;
  /** The products whose every unit has it. */
  readonly entries: Entry[];
  /** The variants that have it as an option. */
  readonly units: number[];
}

export interface Field {
  readonly kind: FieldKind;
  /** An attribute's code. Empty for the other kinds. */
  readonly code: string;
  readonly facts: Map<string, Fact>;
  /** How many products have a value. */
  productCount: number;
  /** Whether variants differ in it. */
  isOption: boolean;
}

/** A product in the index. Its units are `start` up to, but without, `end`. */
export interface Entry {
  readonly product: Product;
  readonly start: number;
  readonly end: number;
  readonly facts: Fact[];
  /** Its rating, drawn towards the middle when reviews are few. */
  readonly standing: number;
}

/**
 * A catalog's facts by value. A unit is what a shopper buys: a variant, or a product that has none.
 * Answers select units, so a colour, a size and a price always hold of one variant together.
 * Products lie in the order of their hashed SKUs, so any prefix of a set is a fair sample of it,
 * whatever the order of the file's rows.
 */
export interface FactIndex {
  readonly catalog: Catalog;
  readonly entries: ReadonlyMap<Product, Entry>;
  /** The entries that state what they fit. */
  readonly fitted: readonly Entry[];
  readonly fields: Map<string, Field>;
  /** By unit. */
  readonly owners: readonly Entry[];
  /** By unit: the facts that it has beyond its product's. */
  readonly options: readonly (readonly Fact[])[];
  /** By unit. NaN where there is no price. */
  readonly prices: Float64Array;
  readonly all: UnitSet;
  readonly inStock: UnitSet;
}

/** A product is suited to a use from this score on. */
export const SUITED_SCORE = 0.5;

export function fieldKey(kind: FieldKind, code = ""): string {
  return `${kind}:${code}`;
}

/** The number that a value starts with: 280 of "280g", 1200 of "1,200 W", 2.5 of "2,5 l", 0.75 of "3/4 in". */
export function leadingNumber(value: string): number {
  const fraction = /^\s*(?:(\d{1,4})[ -])?(\d{1,2})\/(\d{1,2})(?!\d)/.exec(value);
  if (fraction && Number(fraction[2]) < Number(fraction[3]) && /^(2|3|4|8|16|32|64)$/.test(fraction[3] ?? ""))
    return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
  const grouped = /^\s*-?[1-9]\d{0,2}(,\d{3})+(?!\d)/.test(value);
  return Number.parseFloat(grouped ? value.replaceAll(",", "") : value.replace(",", "."));
}

export function variantOf(entry: Entry, unit: number): Variant | undefined {
  return entry.product.variants[unit - entry.start];
}
