import { quoted } from "./catalog-error.js";

const EXAMPLES = 5;

/** Gathers one file's warnings by cause, so that 10,000 rows with the same fault make one line. */
export class Warnings {
  private readonly causes = new Map<string, { count: number; places: string[] }>();

  /** `unit` is what the file is counted in: a table's rows, or a feed's items. */
  constructor(
    readonly file: string,
    readonly unit: "row" | "item" = "row",
  ) {}

  /** Leave `row` out for a fact about the whole file. `value` is shown beside the row's number. */
  add(cause: string, row?: number, value?: string): void {
    const entry = this.causes.get(cause) ?? { count: 0, places: [] };
    this.causes.set(cause, entry);
    if (row === undefined) return;
    entry.count++;
    if (entry.places.length < EXAMPLES) entry.places.push(value ? `${row} (${quoted(value)})` : `${row}`);
  }

  list(): string[] {
    return [...this.causes].map(([cause, { count, places }]) => {
      if (count === 0) return `${this.file}: ${cause}`;
      const more = count > places.length ? ` and ${count - places.length} more` : "";
      return `${this.file}, ${this.unit}${count > 1 ? "s" : ""} ${places.join(", ")}${more}: ${cause}`;
    });
  }
}
