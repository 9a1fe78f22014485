import type { Entry, Fact, FactIndex } from "../facts/fact-index.js";
import { isWithin } from "../facts/selector.js";
import type { UnitSet } from "../facts/unit-set.js";
import type { Facet, Facets } from "./facets.js";
import { type Band, boundsOf, priceBands } from "./price-bands.js";
import { TRAITS } from "./traits.js";
import type { Topic } from "./vocabulary.js";

/** A question is chosen on at most this many products, so its cost does not grow with the category. */
const SAMPLE_SIZE = 400;
const MOST_ANSWERS = 7;
/** In bits. A question that tells less is not worth the shopper's time. */
const LEAST_GAIN = 0.1;
/** A question whose answers describe a smaller share of the products in play is beside the point. */
const LEAST_COVER = 0.25;
/** Questions this near to the best count as equal, and the more natural one is asked. It also steadies the choice. */
const NEAR_BEST = 0.8;

export type Candidate = { facet: Facet; facts: Fact[] } | { facet: null; bands: Band[] };

/** The products in play, with what their units in play have. Products are named by their place in `entries`. */
export interface Sample {
  entries: Entry[];
  holders: Map<Fact, number[]>;
  prices: number[][];
}

export function takeSample({ owners, options, prices }: FactIndex, inPlay: UnitSet): Sample {
  const sample: Sample = { entries: [], holders: new Map(), prices: [] };
  const note = (facts: readonly Fact[], place: number): void => {
    for (const fact of facts) {
      const holders = sample.holders.get(fact);
      if (!holders) sample.holders.set(fact, [place]);
      else if (holders[holders.length - 1] !== place) holders.push(place);
    }
  };
  let entry = owners[inPlay.next(0)];
  for (let place = 0; entry && place < SAMPLE_SIZE; place++, entry = owners[inPlay.next(entry.end)]) {
    const own = new Set<number>();
    note(entry.facts, place);
    for (let unit = entry.start; unit < entry.end; unit++) {
      if (!inPlay.has(unit)) continue;
      note(options[unit] ?? [], place);
      const price = prices[unit] ?? 0;
      if (price > 0) own.add(price);
    }
    sample.entries.push(entry);
    sample.prices.push([...own]);
  }
  return sample;
}

/**
 * The bits that an answer is expected to tell, from a shopper who wants one of `size` products and gives any
 * true answer. One whose product has none of the answers has no preference, which rules nothing out.
 */
function expectedGain(groups: readonly (readonly number[])[], size: number): number {
  const bits = new Float64Array(size);
  const counts = new Uint8Array(size);
  for (const group of groups) {
    const gain = Math.log2(size / group.length);
    for (const place of group) {
      bits[place] = (bits[place] ?? 0) + gain;
      counts[place] = (counts[place] ?? 0) + 1;
    }
  }
  return bits.reduce((sum, total, place) => sum + total / (counts[place] || 1), 0) / size;
}

interface Option {
  fact: Fact;
  holders: number[];
}

/** Picks the answers that leave the fewest products without one, the `focus` products first, then the commonest. */
function pickAnswers(facet: Facet, offered: Option[], size: number, focus: readonly number[]): Option[] {
  const { mostHolders = (all: number): number => all } = TRAITS[facet.topic];
  let options = offered.sort(
    (a, b) => b.holders.length - a.holders.length || (a.fact.key < b.fact.key ? -1 : 1),
  );
  options = options.filter(({ holders }) => holders.length <= mostHolders(size));
  if (facet.topic !== "tag" && options.length <= MOST_ANSWERS) return options;
  const need = new Float64Array(size).fill(1);
  for (const place of focus) need[place] = size;
  const picked: Option[] = [];
  while (picked.length < MOST_ANSWERS) {
    let best: Option | undefined;
    let bestWorth = facet.topic === "tag" ? 0 : -1;
    for (const option of options) {
      let worth = 0;
      for (const place of option.holders) worth += need[place] ?? 0;
      if (worth <= bestWorth) continue;
      best = option;
      bestWorth = worth;
    }
    if (!best) break;
    picked.push(best);
    for (const place of best.holders) need[place] = 0;
    options = options.filter((option) => option !== best);
  }
  return picked;
}

/** The question that best separates the sample, among those that `mayAsk` allows. Null stands for the price. */
export function chooseQuestion(
  sample: Sample,
  facets: Facets,
  mayAsk: (facet: Facet | null) => boolean,
  focusEntries: readonly Entry[],
): Candidate | null {
  const size = sample.entries.length;
  const focus = focusEntries.map((entry) => sample.entries.indexOf(entry)).filter((place) => place >= 0);
  const rated: { candidate: Candidate; order: number; worth: number }[] = [];
  const rate = (candidate: Candidate, topic: Topic, groups: number[][]): void => {
    if (groups.length < 2) return;
    const gain = expectedGain(groups, size);
    const { appeal, order } = TRAITS[topic];
    // A borrowed question must say something about the product that borrows it.
    if (focus.length > 0 && !groups.some((group) => focus.some((place) => group.includes(place)))) return;
    const covered = new Set(groups.flat()).size / size;
    if (gain >= LEAST_GAIN && covered >= LEAST_COVER)
      rated.push({ candidate, order, worth: gain * appeal * Math.sqrt(covered) });
  };

  const byFacet = new Map<Facet, Option[]>();
  for (const [fact, holders] of sample.holders) {
    const facet = facets.byFact.get(fact);
    if (facet) byFacet.get(facet)?.push({ fact, holders }) ?? byFacet.set(facet, [{ fact, holders }]);
  }
  for (const [facet, options] of byFacet) {
    if (options.length < 2 || !mayAsk(facet)) continue;
    if (facet.parent && sample.holders.get(facet.parent)?.length !== size) continue;
    const picked = pickAnswers(facet, options, size, focus);
    rate(
      { facet, facts: picked.map(({ fact }) => fact) },
      facet.topic,
      picked.map(({ holders }) => holders),
    );
  }
  if (mayAsk(null)) {
    const bands = priceBands(
      sample.prices.flatMap((own) => (own.length > 0 ? own.reduce((a, b) => Math.min(a, b)) : [])),
    );
    const groups = bands
      .map(boundsOf)
      .map((bounds) =>
        sample.prices.flatMap((own, place) => (own.some((price) => isWithin(price, bounds)) ? place : [])),
      );
    rate({ facet: null, bands }, "price", groups);
  }

  const best = rated.reduce((most, { worth }) => Math.max(most, worth), 0);
  const [winner] = rated
    // Among unlike neighbours, what the product is matters before anything else.
    .filter(
      ({ candidate, worth }) =>
        worth >= best * NEAR_BEST || (focus.length > 0 && candidate.facet?.topic === "kind"),
    )
    .sort((a, b) => a.order - b.order || (a.candidate.facet?.id ?? 0) - (b.candidate.facet?.id ?? 0));
  return winner?.candidate ?? null;
}
