import type { Fact } from "../facts/fact-index.js";
import { isWithin } from "../facts/selector.js";
import { type Band, type Ladder, MEASURES, PRICES } from "./bands.js";
import type { Facet, Facets } from "./facets.js";
import { coverMost, MOST_ANSWERS, type Option, type Sample } from "./sample.js";
import { TRAITS } from "./traits.js";
import type { Topic } from "./vocabulary.js";

/** In bits. A question that tells less is not worth the shopper's time. */
const LEAST_GAIN = 0.1;
/** A question whose answers describe a smaller share of the products in play is beside the point. */
const LEAST_COVER = 0.25;
/** Questions this near to the best count as equal, and the more natural one is asked. It also steadies the choice. */
const NEAR_BEST = 0.8;

/** A facet's values or bands. With no facet, the bands are of the price. */
export type Candidate = { facet: Facet; facts: Fact[] } | { facet: Facet | null; bands: Band[] };

export interface Choosing {
  best: Candidate | null;
  /** Whether anything but a price or a tag could be asked. */
  hasFacts: boolean;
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

/** Bands of each product's lowest value, and the products in each band. */
function inBands(
  ladder: Ladder,
  values: readonly (readonly number[])[],
): { bands: Band[]; groups: number[][] } {
  const bands = ladder.split(
    values.flatMap((own) => (own.length > 0 ? own.reduce((a, b) => Math.min(a, b)) : [])),
  );
  const groups = bands.map((band) => {
    const bounds = ladder.bounds(band);
    return values.flatMap((own, place) => (own.some((value) => isWithin(value, bounds)) ? place : []));
  });
  return { bands, groups };
}

/** The question that best separates the sample, among those that `mayAsk` allows. Null stands for the price. */
export function chooseQuestion(
  sample: Sample,
  facets: Facets,
  mayAsk: (facet: Facet | null) => boolean,
  focus: readonly number[],
): Choosing {
  const size = sample.entries.length;
  const rated: { candidate: Candidate; topic: Topic; worth: number }[] = [];
  const rate = (candidate: Candidate, topic: Topic, groups: number[][]): void => {
    if (groups.length < 2) return;
    const gain = expectedGain(groups, size);
    // A borrowed question must say something about the product that borrows it.
    if (focus.length > 0 && !groups.some((group) => focus.some((place) => group.includes(place)))) return;
    const covered = new Set(groups.flat()).size / size;
    if (gain >= LEAST_GAIN && covered >= LEAST_COVER)
      rated.push({ candidate, topic, worth: gain * TRAITS[topic].appeal * Math.sqrt(covered) });
  };

  const byFacet = new Map<Facet, Option[]>();
  for (const [fact, holders] of sample.holders) {
    const facet = facets.byFact.get(fact);
    if (facet) byFacet.get(facet)?.push({ fact, holders }) ?? byFacet.set(facet, [{ fact, holders }]);
  }
  for (const [facet, options] of byFacet) {
    if (options.length < 2 || !mayAsk(facet)) continue;
    if (facet.parent && sample.holders.get(facet.parent)?.length !== size) continue;
    const { scale, topic } = facet;
    if (scale && (scale.isContinuous || options.length > MOST_ANSWERS)) {
      const values = sample.entries.map((): number[] => []);
      for (const { fact, holders } of options) for (const place of holders) values[place]?.push(fact.number);
      const { bands, groups } = inBands(MEASURES, values);
      rate({ facet, bands }, scale.isContinuous ? "measure" : topic, groups);
      continue;
    }
    const most = TRAITS[topic].mostHolders?.(size) ?? size;
    const telling = options.filter(({ holders }) => holders.length <= most);
    const picked = coverMost(telling, size, focus, topic !== "tag");
    rate(
      { facet, facts: picked.map(({ fact }) => fact) },
      topic,
      picked.map(({ holders }) => holders),
    );
  }
  if (mayAsk(null)) {
    const { bands, groups } = inBands(PRICES, sample.prices);
    rate({ facet: null, bands }, "price", groups);
  }

  const best = rated.reduce((most, { worth }) => Math.max(most, worth), 0);
  const [winner] = rated
    // Among unlike neighbours, what the product is matters before anything else.
    .filter(({ topic, worth }) => worth >= best * NEAR_BEST || (focus.length > 0 && topic === "kind"))
    .sort(
      (a, b) =>
        TRAITS[a.topic].order - TRAITS[b.topic].order ||
        (a.candidate.facet?.id ?? 0) - (b.candidate.facet?.id ?? 0),
    );
  return {
    best: winner?.candidate ?? null,
    hasFacts: rated.some(({ topic }) => topic !== "price" && topic !== "tag"),
  };
}
