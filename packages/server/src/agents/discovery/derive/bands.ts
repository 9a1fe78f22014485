/** A round number, with how round it feels. */
interface Rung {
  value: number;
  roundness: number;
}

/** Null leaves a side open. "Under" excludes its bound; the other bands include theirs, as shoppers read them. */
export interface Band {
  id: number;
  from: number | null;
  to: number | null;
}

const MOST_BANDS = 5;
/** A bound that is some product's exact value leaves the shopper to guess on which side it falls. */
const ON_A_VALUE = 0.4;
/** A further band must be worth this many bits, or the list only grows longer. */
const LEAST_GAIN = 0.12;

const spread = (count: number): number => (count > 0 ? count * Math.log2(count) : 0);

/** The round numbers at which values may be cut into bands. Answer ids count rungs: never change a ladder's. */
export class Ladder {
  constructor(
    /** Rising, and fewer than a thousand. */
    private readonly rungs: readonly Rung[],
    private readonly firstId: number,
    /** The least difference between two values. */
    private readonly grain: number,
  ) {}

  /** A band's id spells its bounds, so a cached page's answer keeps its meaning when the bands move. */
  byId(id: number): Band | null {
    const low = Math.floor((id - this.firstId) / 1000) - 1;
    const high = ((id - this.firstId) % 1000) - 1;
    const isRung = (rung: number): boolean => rung >= -1 && rung < this.rungs.length;
    return isRung(low) && isRung(high) && (high < 0 ? low >= 0 : low < high) ? this.band(low, high) : null;
  }

  /** The band as a condition's bounds, of which `max` is exclusive. */
  bounds({ from, to }: Band): { min: number | null; max: number | null } {
    return { min: from, max: to === null || from === null ? to : Number((to + this.grain).toFixed(3)) };
  }

  /** Round bands that split these values evenly, none of them empty. */
  split(values: readonly number[]): Band[] {
    const sorted = Float64Array.from(values).sort();
    const cuts: { rung: number; below: number; appeal: number }[] = [];
    let below = 0;
    for (const [rung, { value, roundness }] of this.rungs.entries()) {
      while ((sorted[below] ?? Infinity) < value) below++;
      if (below === sorted.length) break;
      if (below > 0)
        cuts.push({ rung, below, appeal: roundness * (sorted[below] === value ? ON_A_VALUE : 1) });
    }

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
    return rungs.length === 0 ? [] : [-1, ...rungs].map((low, at) => this.band(low, rungs[at] ?? -1));
  }

  private band(low: number, high: number): Band {
    return {
      id: this.firstId + (low + 1) * 1000 + high + 1,
      from: this.rungs[low]?.value ?? null,
      to: this.rungs[high]?.value ?? null,
    };
  }
}

const PRICE_STEPS = [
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

export const PRICES = new Ladder(
  Array.from({ length: 10 }, (_, power) =>
    PRICE_STEPS.map(([step, roundness]) => ({ value: step * 10 ** power, roundness })),
  )
    .flat()
    .filter(({ value }) => Number.isInteger(value)),
  1_000_000,
  0.01,
);

/** Every number of two significant digits from 0.1 on, since screens of 13 and 14 inches are far apart. */
export const MEASURES = new Ladder(
  Array.from({ length: 8 * 90 }, (_, rung) => {
    const digits = 10 + (rung % 90);
    const value = Number(`${digits}e${Math.floor(rung / 90) - 2}`);
    const roundness = digits % 10 === 0 ? 1 : digits % 5 === 0 ? 0.85 : Number.isInteger(value) ? 0.6 : 0.4;
    return { value, roundness };
  }),
  2_000_000,
  0.001,
);
