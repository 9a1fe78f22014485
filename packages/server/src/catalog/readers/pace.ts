import { setImmediate } from "node:timers/promises";
import { getHeapSpaceStatistics, getHeapStatistics } from "node:v8";
import { CatalogError } from "./catalog-error.js";

const SLICE_MS = 10;
const HEAP_SHARE = 0.85;
/** V8 counts this in its limit, but a catalog cannot live there. */
const YOUNG_GENERATION_BYTES = 48 * 1024 ** 2;

/** Lets a live server breathe during a load, and gives up before a lack of memory would kill it. */
export class Pace {
  private sliceStartedAt = performance.now();

  constructor(private readonly file: string) {}

  get due(): boolean {
    return performance.now() - this.sliceStartedAt > SLICE_MS;
  }

  async rest(): Promise<void> {
    const spaces = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith("new_"));
    const used = spaces.reduce((sum, space) => sum + space.space_used_size, 0);
    const limit = getHeapStatistics().heap_size_limit - YOUNG_GENERATION_BYTES;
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
