import type { Warnings } from "../warnings.js";
import { type DateOrder, endOf, parseDate, provenOrder, startOfDay } from "./dates.js";

export interface SalePeriod {
  from: string;
  to: string;
  /** Magento ignores the hours that it exports. */
  wholeDays?: boolean;
}

/** Decides which of a file's dated prices apply now, and when that next changes. */
export class SaleCalendar {
  staleAt: number | undefined;
  private readonly orders = new Set<DateOrder>();

  constructor(
    private readonly now: number,
    private readonly order: DateOrder | undefined,
    private readonly warnings: Warnings,
  ) {}

  /** Any date in the file may show whether its days or its months come first. */
  observe(date: string): void {
    const order = date ? provenOrder(date) : null;
    if (order) this.orders.add(order);
  }

  /** Call once the whole file has been observed. */
  isOn(period: SalePeriod, row: number): boolean {
    const possible: DateOrder[] = this.order
      ? [this.order]
      : this.orders.size === 1
        ? [...this.orders]
        : ["dmy", "mdy"];
    const verdicts = new Set(possible.map((order) => this.verdict(period, order)));
    const dates = `${period.from} – ${period.to}`;
    if (verdicts.has(null))
      this.warnings.add(
        "the sale price was not applied, because its dates cannot be read. Write them as 2030-12-31.",
        row,
        dates,
      );
    else if (verdicts.size > 1) {
      this.warnings.add(
        'the sale price was not applied, because its day and month can be read either way. Set "dateOrder" to "dmy" or "mdy".',
        row,
        dates,
      );
    }
    return verdicts.size === 1 && verdicts.has(true);
  }

  private verdict({ from, to, wholeDays = false }: SalePeriod, order: DateOrder): boolean | null {
    const [first, last] = [from ? parseDate(from, order) : undefined, to ? parseDate(to, order) : undefined];
    if (first === null || last === null) return null;
    const start = first ? (wholeDays ? startOfDay(first.at) : first.at) : -Infinity;
    const end = last ? endOf(last, wholeDays) : Infinity;
    for (const change of [start, end]) {
      if (change > this.now && change < (this.staleAt ?? Infinity)) this.staleAt = change;
    }
    return start <= this.now && this.now < end;
  }
}
