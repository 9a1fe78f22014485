/** A set of units (see `FactIndex`), one bit each. Sets are shared through caches: only their maker adds to them. */
export class UnitSet {
  private constructor(private readonly words: Int32Array) {}

  static empty(capacity: number): UnitSet {
    return new UnitSet(new Int32Array((capacity + 31) >>> 5));
  }

  /** Adds the units from `start` up to, but without, `end`. */
  add(start: number, end: number = start + 1): void {
    const { words } = this;
    for (let unit = start; unit < end; ) {
      const offset = unit & 31;
      const length = Math.min(32 - offset, end - unit);
      words[unit >>> 5] = (words[unit >>> 5] ?? 0) | ((-1 >>> (32 - length)) << offset);
      unit += length;
    }
  }

  has(unit: number): boolean {
    return (((this.words[unit >>> 5] ?? 0) >>> (unit & 31)) & 1) === 1;
  }

  and(other: UnitSet): UnitSet {
    return this.masked(other, 0);
  }

  without(other: UnitSet): UnitSet {
    return this.masked(other, -1);
  }

  /** The first unit at or after `from`, or -1. */
  next(from: number): number {
    const { words } = this;
    let at = from >>> 5;
    let word = (words[at] ?? 0) & (-1 << (from & 31));
    while (word === 0) {
      if (++at >= words.length) return -1;
      word = words[at] ?? 0;
    }
    return (at << 5) + 31 - Math.clz32(word & -word);
  }

  get isEmpty(): boolean {
    return this.next(0) < 0;
  }

  private masked(other: UnitSet, flip: number): UnitSet {
    const words = this.words.slice();
    const mask = other.words;
    for (let at = 0; at < words.length; at++) words[at] = (words[at] ?? 0) & ((mask[at] ?? 0) ^ flip);
    return new UnitSet(words);
  }
}
