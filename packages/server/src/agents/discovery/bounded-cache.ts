/** Keeps the most recently used results. Shoppers choose the keys, so their number must be bounded. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, { value: Value }>();

  constructor(private readonly limit: number) {}

  get(key: string, compute: () => Value): Value {
    const entry = this.entries.get(key) ?? { value: compute() };
    this.entries.delete(key);
    this.entries.set(key, entry);
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= this.limit) break;
      this.entries.delete(oldest);
    }
    return entry.value;
  }
}
