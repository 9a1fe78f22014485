import type { Product } from "../../model.js";
import type { Condition } from "../../product-type.js";
import { listOf, textOf } from "./fields.js";
import { type Path, type Problems, shown } from "./problems.js";
import type { NativeRule } from "./questions-schema.js";
import type { References } from "./references.js";

const LISTS = [
  ["tag", "tag"],
  ["vendor", "vendor"],
  ["type", "type"],
  ["sku", "sku"],
  ["name", "name"],
  ["use_case", "useCase"],
] as const;

type Range = { min: number | null; max: number | null };

function valuesOf(product: Product, condition: Condition): readonly (string | null)[] {
  switch (condition.kind) {
    case "attribute":
      return Object.hasOwn(product.attributes, condition.code)
        ? (product.attributes[condition.code] ?? [])
        : [];
    case "tag":
      return product.tags;
    case "vendor":
      return [product.vendor];
    case "type":
      return [product.type];
    case "sku":
      return [product.sku, ...product.variants.map(({ sku }) => sku)];
    case "name":
      return [product.name];
    case "useCase":
      return product.useCases.map(({ name }) => name);
    default:
      return [];
  }
}

function isPartOfAny(words: string, names: Iterable<string>): boolean {
  for (const name of names) if (name.includes(words)) return true;
  return false;
}

/** Turns written rules into conditions, and checks them against what the products have. */
export class RuleReader {
  private readonly known = new Map<string, Set<string>>();

  constructor(
    private readonly products: readonly Product[],
    private readonly attributeCodes: ReadonlySet<string>,
    private readonly categories: References,
    private readonly problems: Problems,
  ) {}

  read(rule: NativeRule | NativeRule[] | null | undefined, path: Path): Condition[] {
    if (Array.isArray(rule)) return rule.flatMap((part, index) => this.read(part, [...path, index]));
    if (!rule) return [];
    const conditions: Condition[] = [];
    for (const [code, test] of Object.entries(rule.attributes ?? {})) {
      const at = [...path, "attributes", code];
      if (!this.attributeCodes.has(code)) {
        this.problems.error(at, `refers to the attribute ${shown(code)}, which no product has`);
      } else if (typeof test === "object" && !Array.isArray(test)) {
        conditions.push({ kind: "range", code, ...this.range(test, at) });
      } else {
        conditions.push(this.checked({ kind: "attribute", code, anyOf: listOf(test).map(textOf) }, at));
      }
    }
    if (rule.price) conditions.push({ kind: "price", ...this.range(rule.price, [...path, "price"]) });
    for (const [key, kind] of LISTS) {
      if (rule[key] === undefined || rule[key] === null) continue;
      conditions.push(this.checked({ kind, anyOf: listOf(rule[key]).map(textOf) }, [...path, key]));
    }
    if (rule.category) {
      conditions.push({
        kind: "category",
        anyOf: this.categories.list(rule.category, [...path, "category"]),
      });
    }
    return conditions;
  }

  private range({ min = null, max = null }: Partial<Range>, path: Path): Range {
    if (min !== null && max !== null && min >= max)
      this.problems.error(path, "is empty: min must be below max");
    return { min, max };
  }

  /** Values come and go with the stock, so one that no product has is only a warning. */
  private checked(condition: Condition & { anyOf: readonly string[] }, path: Path): Condition {
    const facet = condition.kind === "attribute" ? `attribute:${condition.code}` : condition.kind;
    const known =
      this.known.get(facet) ??
      new Set(
        this.products.flatMap((product) =>
          valuesOf(product, condition).map((value) => value?.toLowerCase() ?? ""),
        ),
      );
    this.known.set(facet, known);
    if (condition.anyOf.length === 0) this.problems.error(path, "must not be empty");
    for (const value of condition.anyOf) {
      const wanted = value.toLowerCase();
      if (condition.kind === "name" ? !isPartOfAny(wanted, known) : !known.has(wanted))
        this.problems.warn(path, `asks for ${shown(value)}, which no product has`);
    }
    return condition;
  }
}

/** The written form of a condition. `categoryName` gives what a reader will resolve to the same category. */
function writeCondition(condition: Condition, categoryName: (id: number) => string | number): NativeRule {
  const short = <Value>(values: readonly Value[]): Value | Value[] =>
    values.length === 1 && values[0] !== undefined ? values[0] : [...values];
  const bounds = ({ min, max }: Range): Partial<Range> => ({
    ...(min !== null && { min }),
    ...(max !== null && { max }),
  });
  switch (condition.kind) {
    case "attribute":
      return { attributes: { [condition.code]: short(condition.anyOf) } };
    case "range":
      return { attributes: { [condition.code]: bounds(condition) } };
    case "price":
      return { price: bounds(condition) };
    case "category":
      return { category: short(condition.anyOf.map(categoryName)) };
    default:
      return { [condition.kind === "useCase" ? "use_case" : condition.kind]: short(condition.anyOf) };
  }
}

export function writeRule(
  conditions: readonly Condition[],
  categoryName: (id: number) => string | number,
): NativeRule | NativeRule[] | undefined {
  const rules = conditions.map((condition) => writeCondition(condition, categoryName));
  return rules.length > 1 ? rules : rules[0];
}
