import type { Entry, Fact, FactIndex } from "../facts/fact-index.js";
import type { UnitSet } from "../facts/unit-set.js";

/** A question is chosen on at most this many products, so its cost does not grow with the category. */
export const SAMPLE_SIZE = 400;
export const MOST_ANSWERS = 7;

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

/** A possible answer, with the places of the products that it describes. */
export interface Option {
  fact: Fact;
  holders: number[];
}

/**
 * Picks the answers that leave the fewest products without one, the `focus` products first, then the commonest.
 * Unless `fills`, an answer that describes no further product is left out.
 */
export function coverMost(
  offered: Option[],
  size: number,
  focus: readonly number[],
  fills: boolean,
): Option[] {
  let options = offered.sort(
    (a, b) => b.holders.length - a.holders.length || (a.fact.key < b.fact.key ? -1 : 1),
  );
  if (fills && options.length <= MOST_ANSWERS) return options;
  const need = new Float64Array(size).fill(1);
  for (const place of focus) need[place] = size;
  const picked: Option[] = [];
  while (picked.length < MOST_ANSWERS) {
    let best: Option | undefined;
    let bestWorth = fills ? -1 : 0;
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
