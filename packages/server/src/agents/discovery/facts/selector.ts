import type { Condition } from "../../../catalog/product-type.js";
import { compatibility, variantFits } from "../../platform/compatibility.js";
import type { PlatformState } from "../../platform/state.js";
import { BoundedCache } from "../bounded-cache.js";
import { type Entry, type Fact, type FactIndex, fieldKey } from "./fact-index.js";
import { factKey, nameKey } from "./spelling.js";
import { UnitSet } from "./unit-set.js";

const CACHED_SETS = 256;

export function isWithin(value: number, { min, max }: { min: number | null; max: number | null }): boolean {
  return value >= (min ?? -Infinity) && value < (max ?? Infinity);
}

export function platformKey(platform: PlatformState | undefined): string {
  return platform
    ? `${platform.platformId}/${platform.interfaceIds.join()}/${platform.otherPlatformIds?.join()}`
    : "";
}

/** Turns rules into sets of units. */
export class Selector {
  private readonly sets = new BoundedCache<UnitSet>(CACHED_SETS);

  constructor(readonly index: FactIndex) {}

  meeting(rule: readonly Condition[], among: UnitSet = this.index.all): UnitSet {
    return rule.reduce((units, condition) => units.and(this.where(condition)), among);
  }

  where(condition: Condition): UnitSet {
    return this.sets.get(JSON.stringify(condition), () => this.compute(condition));
  }

  inCategories(ids: readonly number[]): UnitSet {
    return this.where({ kind: "category", anyOf: ids });
  }

  of(entries: Iterable<Entry>): UnitSet {
    const units = UnitSet.empty(this.index.owners.length);
    for (const { start, end } of entries) units.add(start, end);
    return units;
  }

  /** Leaves out what is known not to fit the platform. */
  usableWith(platform: PlatformState | undefined, among: UnitSet): UnitSet {
    if (!platform) return among;
    const misfits = this.sets.get(platformKey(platform), () => {
      const units = UnitSet.empty(this.index.owners.length);
      for (const { product, start, end } of this.index.fitted) {
        if (compatibility(product, platform) === false) units.add(start, end);
        else
          product.variants.forEach((variant, offset) => {
            if (!variantFits(variant, platform)) units.add(start + offset);
          });
      }
      return units;
    });
    return among.without(misfits);
  }

  private compute(condition: Condition): UnitSet {
    const { prices, catalog, entries } = this.index;
    const units = UnitSet.empty(prices.length);
    if (condition.kind === "price") {
      for (let unit = 0; unit < prices.length; unit++)
        if (isWithin(prices[unit] ?? Number.NaN, condition)) units.add(unit);
    } else if (condition.kind === "sku") {
      for (const sku of condition.anyOf) {
        const product = catalog.productBySku(sku);
        const entry = product && entries.get(product);
        if (!entry) continue;
        if (product.sku === sku) units.add(entry.start, entry.end);
        else
          for (const [offset, variant] of product.variants.entries())
            if (variant.sku === sku) units.add(entry.start + offset);
      }
    } else {
      for (const fact of this.factsOf(condition)) {
        for (const { start, end } of fact.entries) units.add(start, end);
        for (const unit of fact.units) units.add(unit);
      }
    }
    return units;
  }

  private factsOf(condition: Exclude<Condition, { kind: "price" }>): Fact[] {
    const { fields } = this.index;
    if (condition.kind === "range") {
      const facts = fields.get(fieldKey("attribute", condition.code))?.facts.values() ?? [];
      return [...facts].filter((fact) => isWithin(fact.number, condition));
    }
    if (condition.kind === "sku") return [];
    const field = fields.get(fieldKey(condition.kind, "code" in condition ? condition.code : ""));
    const keyOf = condition.kind === "name" ? nameKey : factKey;
    return condition.anyOf.flatMap((value) => field?.facts.get(keyOf(String(value))) ?? []);
  }
}
