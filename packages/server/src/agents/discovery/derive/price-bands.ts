/** The rungs of one power of ten, each with how round it feels. Answer ids count rungs: never change them. */
const STEPS = [
  [1, 1],
  [1.5, 0.85],
  [2, 0.95],
  [2.5, 0.9],
  [3, 0.9],
  [3.5, 0.7],
  [4, 0.9],
  [4.5, 0.7],
  [5, 1],
  [6, 0.85],
  [7, 0.8],
  [7.5, 0.8],
  [8, 0.85],
  [9, 0.7],
] as const;
const RUNGS = Array.from({ length: 10 }, (_, power) =>
  STEPS.map(([step, roundness]) => ({ price: step * 10 ** power, roundness })),
)
  .flat()
  .filter(({ price }) => Number.isInteger(price));
const FIRST_ID = 1_000_000;
const MOST_BANDS = 5;
/** A bound that is some product's exact price leaves the shopper to guess on which side it falls. */
const ON_A_PRICE = 0.4;
/** A further band must be worth this many bits, or the list only grows longer. */
const LEAST_GAIN = 0.12;

/** Null leaves a side open. "Under" excludes its bound; the other bands include theirs, as shoppers read them. */
export interface Band {
  id: number;
  from: number | null;
  to: number | null;
}

function band(low: number, high: number): Band {
  return {
    id: FIRST_ID + (low + 1) * 1000 + high + 1,
    from: RUNGS[low]?.price ?? null,
    to: RUNGS[high]?.price ?? null,
  };
}

/** A band's id spells its bounds, so a cached page's answer keeps its meaning when the bands move. */
export function bandById(id: number): Band | null {
  const low = Math.floor((id - FIRST_ID) / 1000) - 1;
  const high = ((id - FIRST_ID) % 1000) - 1;
  const isRung = (rung: number): boolean => rung >= -1 && rung < RUNGS.length;
  return isRung(low) && isRung(high) && (high < 0 ? low >= 0 : low < high) ? band(low, high) : null;
}

/** The band as a price condition's bounds, of which `max` is exclusive. */
export function boundsOf({ from, to }: Band): { min: number | null; max: number | null } {
  return { min: from, max: to === null || from === null ? to : to + 0.01 };
}

const spread = (count: number): number => (count > 0 ? count * Math.log2(count) : 0);

/** Round bands that split these prices evenly, none of them empty. */
export function priceBands(prices: readonly number[]): Band[] {
  const sorted = Float64Array.from(prices).sort();
  let below = 0;
  const cuts = RUNGS.map(({ price, roundness }, rung) => {
    while ((sorted[below] ?? Infinity) < price) below++;
    return { rung, below, appeal: roundness * (sorted[below] === price ? ON_A_PRICE : 1) };
  }).filter((cut) => cut.below > 0 && cut.below < sorted.length);

  const chosen: typeof cuts = [];
  while (chosen.length < MOST_BANDS - 1) {
    let best: (typeof cuts)[number] | undefined;
    let bestWorth = 0;
    for (const cut of cuts) {
      const start = chosen.findLast(({ rung }) => rung <= cut.rung)?.below ?? 0;
      const end = chosen.find(({ rung }) => rung > cut.rung)?.below ?? sorted.length;
      const gain =
        (spread(end - start) - spread(cut.below - start) - spread(end - cut.below)) / sorted.length;
      if (gain < LEAST_GAIN || gain * cut.appeal <= bestWorth) continue;
      best = cut;
      bestWorth = gain * cut.appeal;
    }
    if (!best) break;
    chosen.push(best);
    chosen.sort((a, b) => a.rung - b.rung);
  }
  const rungs = chosen.map(({ rung }) => rung);
  return rungs.length === 0 ? [] : [-1, ...rungs].map((low, at) => band(low, rungs[at] ?? -1));
}
