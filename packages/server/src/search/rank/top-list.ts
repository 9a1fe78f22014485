export interface Scored {
  product: number;
  score: number;
}

/** Keeps the best few of many products. Among equal scores the catalog's order holds. */
export class TopList {
  private items: Scored[] = [];
  private floor = -Infinity;

  constructor(private readonly size: number) {}

  /** False when the score cannot make the list, so that dearer checks can be skipped. */
  wants(score: number): boolean {
    return score > this.floor;
  }

  add(product: number, score: number): void {
    if (this.items.push({ product, score }) < this.size * 2) return;
    this.floor = this.best().at(-1)?.score ?? -Infinity;
  }

  best(): Scored[] {
    this.items = this.items.sort((a, b) => b.score - a.score || a.product - b.product).slice(0, this.size);
    return this.items;
  }
}
