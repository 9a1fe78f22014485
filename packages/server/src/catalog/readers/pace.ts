import { setImmediate } from "node:timers/promises";
import { getHeapStatistics } from "node:v8";
import { CatalogError } from "./catalog-error.js";

const SLICE_MS = 10;
const HEAP_SHARE = 0.85;

/** Lets a live server breathe during a load, and gives up before a lack of memory would kill it. */
export class Pace {
  private sliceStartedAt = performance.now();

  constructor(private readonly file: string) {}

  get due(): boolean {
    return performance.now() - this.sliceStartedAt > SLICE_MS;
  }

  async rest(): Promise<void> {
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (used > limit * HEAP_SHARE) {
      const megabytes = Math.round(limit / 1024 ** 2);
      throw new CatalogError(
        this.file,
        `it does not fit in Node's ${megabytes} MB of memory. Set NODE_OPTIONS=--max-old-space-size=${megabytes * 2}.`,
      );
    }
    await setImmediate();
    this.sliceStartedAt = performance.now();
  }

  async each<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
    for (const item of items) {
      visit(item);
      if (this.due) await this.rest();
    }
  }
}
