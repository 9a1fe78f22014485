import { compatibility } from "../../platform/compatibility.js";
import type { PlatformState } from "../../platform/state.js";
import type { Entry, Fact } from "../facts/fact-index.js";
import type { Selector } from "../facts/selector.js";
import { factKey, nameKey } from "../facts/spelling.js";
import type { UnitSet } from "../facts/unit-set.js";
import { type Choice, preferences } from "../tree.js";

/** A product, judged by the unit of it that suits the answers best. */
export interface Match {
  entry: Entry;
  unit: number;
  /** From 0 to 1: the weighted share of the preferences that the unit meets. */
  score: number;
  inStock: boolean;
  compatible: boolean | null;
  /** In how many of the questions answered with "No preference" an offered answer described it. */
  listed: number;
}

/** A choice that asks something of a product. */
export interface Wish extends Choice {
  units: UnitSet;
  /** Its part of a full score. */
  share: number;
  /** The use cases that it names. A product meets these by degree. */
  uses: ReadonlySet<string>;
}

export function toWishes(path: readonly Choice[], selector: Selector): Wish[] {
  const choices = preferences(path);
  const total = choices.reduce((sum, { question }) => sum + question.weight, 0);
  return choices.map(({ question, answer }) => ({
    question,
    answer,
    units: selector.meeting(answer.rule),
    share: total > 0 ? question.weight / total : 1 / choices.length,
    uses: new Set(answer.rule.flatMap((test) => (test.kind === "useCase" ? test.anyOf.map(factKey) : []))),
  }));
}

const rounded = (score: number): number => Math.round(score * 1000) / 1000;

/** Scores products against one shopper's answers. */
export class Judge {
  private readonly nouns: ReadonlySet<string>;
  private readonly useKeys = new Map<string, string>();

  constructor(
    readonly selector: Selector,
    readonly wishes: readonly Wish[],
    readonly platform: PlatformState | undefined,
    /** For each question that the shopper had no preference in, the units that its answers describe. */
    private readonly declined: readonly UnitSet[] = [],
    /** The noun by which each product's name calls it. */
    private readonly nounOf: ReadonlyMap<Entry, Fact> = new Map(),
  ) {
    const tests = wishes.flatMap(({ answer }) => answer.rule);
    const phrases = tests.flatMap((test) => (test.kind === "name" ? test.anyOf.map(nameKey) : []));
    this.nouns = new Set(phrases.flatMap((phrase) => [phrase, ...phrase.split(" ")]));
  }

  /** How well a product that meets a wish meets it: 1, or its score for the wish's use case. */
  degree({ uses }: Wish, { product }: Entry): number {
    if (uses.size === 0) return 1;
    let best = 0;
    for (const { name, score } of product.useCases) {
      if (!this.useKeys.has(name)) this.useKeys.set(name, factKey(name));
      if (uses.has(this.useKeys.get(name) ?? name)) best = Math.max(best, score);
    }
    return Math.min(best, 1);
  }

  /** Of a product's units in `among`, takes the highest score, then one in stock, then the cheapest. */
  match(entry: Entry, among: UnitSet): Match {
    const { inStock, prices } = this.selector.index;
    const compatible = compatibility(entry.product, this.platform);
    const best = {
      entry,
      unit: entry.start,
      score: -1,
      inStock: false,
      compatible,
      listed: this.timesListed(entry),
    };
    for (let unit = entry.start; unit < entry.end; unit++) {
      if (!among.has(unit)) continue;
      let sum = this.wishes.length === 0 ? 1 : 0;
      for (const wish of this.wishes) if (wish.units.has(unit)) sum += wish.share * this.degree(wish, entry);
      const score = rounded(sum);
      if (score < best.score) continue;
      const stocked = inStock.has(unit);
      const lead =
        score - best.score ||
        Number(stocked) - Number(best.inStock) ||
        (prices[best.unit] || Infinity) - (prices[unit] || Infinity);
      if (lead > 0) {
        best.unit = unit;
        best.score = score;
        best.inStock = stocked;
      }
    }
    return best;
  }

  /** The best products, best first. Known fitment, stock and ratings break ties, in this order. */
  best(among: UnitSet, limit: number): Match[] {
    const { owners } = this.selector.index;
    const attainable = this.wishes.filter(({ units }) => !among.and(units).isEmpty);
    const ceiling =
      this.wishes.length === 0 ? 1 : rounded(attainable.reduce((sum, { share }) => sum + share, 0));
    const top: Match[] = [];
    for (let entry = owners[among.next(0)]; entry; entry = owners[among.next(entry.end)]) {
      const last = top[limit - 1];
      // Once the list is full of flawless matches, only a better rating gets in, and most products need no scoring.
      const isFlawless = last && last.score >= ceiling && last.inStock && (last.compatible || !this.platform);
      if (isFlawless && this.lastWord(entry, last) < 0) continue;
      const match = this.match(entry, among);
      if (last && !this.outranks(match, last)) continue;
      const place = top.findIndex((other) => this.outranks(match, other));
      top.splice(place < 0 ? top.length : place, 0, match);
      if (top.length > limit) top.pop();
    }
    return top;
  }

  /** The best product. Where some meet every wish outright, no other needs scoring. */
  winner(among: UnitSet): Match | undefined {
    const full = this.wishes.reduce((units, wish) => units.and(wish.units), among);
    const isGraded = this.wishes.some(({ uses }) => uses.size > 0);
    return this.best(isGraded || full.isEmpty ? among : full, 1)[0];
  }

  private outranks(match: Match, other: Match): boolean {
    const lead =
      match.score - other.score ||
      Number(match.compatible === true) - Number(other.compatible === true) ||
      Number(match.inStock) - Number(other.inStock) ||
      this.lastWord(match.entry, other);
    return lead > 0;
  }

  /** "No preference" is also what a shopper says whose wish was not listed, so of equals the unlisted leads. */
  private lastWord(entry: Entry, other: Match): number {
    const lead = this.isCalled(entry) - this.isCalled(other.entry) || entry.standing - other.entry.standing;
    if (lead !== 0) return lead;
    const byId = other.entry.product.id - entry.product.id;
    return other.listed === 0 && byId < 0 ? byId : other.listed - this.timesListed(entry) || byId;
  }

  /** To a shopper who chose "Door", a door comes before a door knob. */
  private isCalled(entry: Entry): number {
    return Number(this.nouns.size > 0 && this.nouns.has(this.nounOf.get(entry)?.key ?? ""));
  }

  private timesListed({ start, end }: Entry): number {
    let times = 0;
    for (const units of this.declined) {
      let unit = start;
      while (unit < end && !units.has(unit)) unit++;
      if (unit < end) times++;
    }
    return times;
  }
}
