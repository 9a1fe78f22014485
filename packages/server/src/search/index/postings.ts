import { IntList } from "./int-list.js";

const STRONG = 128;
const IMPACT_SCALE = 64;

/** A posting is one integer: a product's position in the catalog, a flag and seven bits of impact. */
export function productOf(posting: number): number {
  return posting >>> 8;
}

/** How much the term says about the product: about 1 for a word of its name. */
export function impactOf(posting: number): number {
  return (posting & (STRONG - 1)) / IMPACT_SCALE;
}

/** Whether the term occurs outside the description. */
export function isStrong(posting: number): boolean {
  return (posting & STRONG) !== 0;
}

export function createPosting(product: number, impact: number, strong: boolean): number {
  return (product << 8) | (strong ? STRONG : 0) | Math.min(STRONG - 1, Math.round(impact * IMPACT_SCALE));
}

/** Lists of integers, end to end in one array. */
export class PackedLists {
  constructor(
    private readonly starts: Int32Array,
    private readonly values: Int32Array,
  ) {}

  get(index: number): Int32Array {
    return this.values.subarray(this.starts[index], this.starts[index + 1]);
  }

  /** The value before the first `value` in a list: -1 when it comes first, undefined when it is absent. */
  before(index: number, value: number): number | undefined {
    const start = this.starts[index] ?? 0;
    for (let place = start; place < (this.starts[index + 1] ?? 0); place++) {
      if (this.values[place] === value) return place === start ? -1 : this.values[place - 1];
    }
    return undefined;
  }

  lengthOf(index: number): number {
    return (this.starts[index + 1] ?? 0) - (this.starts[index] ?? 0);
  }
}

const STEP = 0xffff;

/** Collects postings product by product, and then groups them by term. */
export class PostingsBuilder {
  private readonly terms = new IntList();
  private readonly postings = new IntList();

  add(term: number, posting: number): void {
    this.terms.push(term);
    this.postings.push(posting);
  }

  /** A counting sort, so each term's postings stay in product order. */
  *build(termCount: number): Generator<void, PackedLists> {
    const { terms, postings } = this;
    const starts = new Int32Array(termCount + 1);
    for (let index = 0; index < terms.length; index++) {
      const after = terms.at(index) + 1;
      starts[after] = (starts[after] ?? 0) + 1;
      if ((index & STEP) === STEP) yield;
    }
    for (let term = 1; term <= termCount; term++)
      starts[term] = (starts[term] ?? 0) + (starts[term - 1] ?? 0);
    const next = starts.slice();
    const values = new Int32Array(terms.length);
    for (let index = 0; index < terms.length; index++) {
      const term = terms.at(index);
      const place = next[term] ?? 0;
      values[place] = postings.at(index);
      next[term] = place + 1;
      if ((index & STEP) === STEP) yield;
    }
    return new PackedLists(starts, values);
  }
}
