import { nameKey } from "../../../agents/platform/words.js";
import type { Part } from "./parts.js";
import type { Span } from "./years.js";

/** What a row gives its equipment: a part that fits it, or the id of an interface that it has. */
export type Fact = Part | number;

/** One variant of a model, over years in which the same facts hold. */
export interface Segment {
  make: string;
  model: string;
  variant: string;
  aliases: readonly string[];
  span: Span;
  facts: ReadonlySet<Fact>;
}

interface Period {
  span: Span;
  facts: Set<Fact>;
}

export interface Model {
  make: string;
  model: string;
  aliases: Set<string>;
  /** The variant with no name holds the rows that are for all of them. */
  variants: Map<string, { name: string; periods: Map<string, Period> }>;
}

/** Punctuation can be all that tells two variants apart, as in "<2010" and ">2010". */
export function variantKey(name: string): string {
  return name.toLowerCase().replace(/\s/g, "");
}

/** Gathers a table's rows by model. A make or model keeps the first spelling in which it appears. */
export class Models {
  readonly all = new Map<string, Model>();
  private readonly makes = new Map<string, string>();
  private readonly keys = new Map<string, string>();

  of(make: string, model: string): Model {
    const makeKey = this.keyOf(make);
    if (!this.makes.has(makeKey)) this.makes.set(makeKey, make);
    const key = `${makeKey}|${this.keyOf(model)}`;
    const found = this.all.get(key) ?? {
      make: this.makes.get(makeKey) ?? make,
      model,
      aliases: new Set(),
      variants: new Map(),
    };
    this.all.set(key, found);
    return found;
  }

  private keyOf(name: string): string {
    const key = this.keys.get(name) ?? nameKey(name);
    this.keys.set(name, key);
    return key;
  }
}

export function record(model: Model, name: string, span: Span, facts: readonly Fact[]): void {
  const variant = model.variants.get(variantKey(name)) ?? { name, periods: new Map<string, Period>() };
  model.variants.set(variantKey(name), variant);
  const period = variant.periods.get(span.join()) ?? { span, facts: new Set<Fact>() };
  variant.periods.set(span.join(), period);
  for (const fact of facts) period.facts.add(fact);
}

function sameFacts(a: ReadonlySet<Fact>, b: ReadonlySet<Fact>): boolean {
  return a.size === b.size && [...a].every((fact) => b.has(fact));
}

/**
 * Cuts each variant's years wherever the facts change. Rows for 2010–2015 and 2013–2018 give three
 * segments, so that a 2014 car gets the parts of both; a row for each year gives one.
 */
export function* segmentsOf({ make, model, aliases, variants }: Model): Generator<Segment> {
  const general = [...(variants.get("")?.periods.values() ?? [])];
  for (const { name, periods } of variants.values()) {
    const own = [...periods.values()];
    const relevant = name === "" ? own : [...own, ...general];
    const cuts = [...new Set(relevant.flatMap(({ span }) => [span[0], span[1] + 1]))].sort((a, b) => a - b);
    const merged: Period[] = [];
    cuts.slice(0, -1).forEach((from, position) => {
      const to = (cuts[position + 1] ?? Infinity) - 1;
      const covers = ({ span }: Period): boolean => span[0] <= from && to <= span[1];
      if (!own.some(covers)) return;
      const facts = new Set(relevant.filter(covers).flatMap((period) => [...period.facts]));
      const last = merged.at(-1);
      if (last?.span[1] === from - 1 && sameFacts(last.facts, facts)) last.span = [last.span[0], to];
      else merged.push({ span: [from, to], facts });
    });
    for (const period of merged) yield { make, model, variant: name, aliases: [...aliases], ...period };
  }
}
