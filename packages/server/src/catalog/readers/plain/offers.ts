import type { Reading } from "../draft.js";
import type { Row, Table } from "../table/read-table.js";
import { parseAmount } from "../values/amount.js";
import { flag, isBlank, looseNumber } from "../values/flags.js";
import type { Offer } from "../values/prices.js";
import { type Columns, cell, currencyInHeader } from "./columns.js";

function changed(price: string, change: (amount: number) => number): string {
  const parsed = parseAmount(price);
  return typeof parsed?.amount === "number"
    ? `${change(parsed.amount).toFixed(2)} ${parsed.currency ?? ""}`
    : price;
}

/** Reads a plain table's prices, with the columns by which shop systems qualify them. */
export class Offers {
  private readonly at: Record<"onSale" | "surcharge" | "discountMode" | "discount", number>;
  private readonly currency: string;
  private readonly inCents: boolean;
  private lastWhole: Row | undefined;

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly reading: Reading,
  ) {
    this.at = {
      onSale: table.column("on sale", "is on sale"),
      surcharge: table.column("surcharge"),
      discountMode: table.column("discount mode"),
      discount: table.column("discount value"),
    };
    const first = [columns.price, columns.regularPrice, columns.salePrice].find((column) => column >= 0);
    this.currency = currencyInHeader(table.headers[first ?? -1] ?? "");
    this.inCents = /cents$/.test(table.keys[first ?? -1] ?? "");
    if (first === undefined)
      reading.warnings.add('no column of prices was found. If there is one, name it in "columns.price".');
  }

  /** The columns that this reads beside the prices. */
  get used(): number[] {
    return [this.at.surcharge, this.at.discountMode, this.at.discount];
  }

  /** A variant with no price of its own has that of `head`, its product's row. */
  of(row: Row, head: Row = row): Offer {
    const { columns, at } = this;
    if (this.isShifted(row)) return this.reading.prices.read(row.number, { price: "" });
    const source = cell(row, columns.price) ? row : head;
    const amount = (column: number): string =>
      this.inCents ? changed(cell(source, column), (cents) => cents / 100) : cell(source, column);
    const surcharge = looseNumber(row.get(at.surcharge));
    const price = surcharge
      ? changed(amount(columns.price), (base) => base + surcharge)
      : amount(columns.price);
    const discount = looseNumber(head.get(at.discount));
    const mode = head.get(at.discountMode).toLowerCase();
    const reduced =
      discount > 0 && (mode === "percent" || mode === "amount")
        ? changed(price, (base) => (mode === "percent" ? base * (1 - discount / 100) : base - discount))
        : amount(columns.salePrice);
    const sale = flag(source.get(at.onSale)) === false ? "" : reduced;
    const [regular, currency] = [
      amount(columns.regularPrice),
      cell(source, columns.currency) || this.currency,
    ];
    // A blank price beside a list price is unknown, but with no price column the list price is the price.
    return this.reading.prices.read(
      row.number,
      columns.price < 0 ? { price: regular, sale, currency } : { price, compareAt: regular, sale, currency },
    );
  }

  /** A delimiter outside quotes pushes text into a column of numbers, and may push the cost into the price's. */
  private isShifted(row: Row): boolean {
    if (row.cells.length <= this.table.headers.length) {
      this.lastWhole = row;
      return false;
    }
    const isShifted = this.table.keys.some((key, column) => {
      const holdsAmounts = /cost/.test(key) || parseAmount(this.lastWhole?.get(column) ?? "") !== null;
      const isBefore =
        column < this.columns.price && column !== this.columns.sku && column !== this.columns.id;
      return isBefore && holdsAmounts && !isBlank(row.get(column)) && !parseAmount(row.get(column));
    });
    if (isShifted)
      this.reading.warnings.add(
        "its cells are out of line with the header, so its price was left out.",
        row.number,
      );
    return isShifted;
  }
}
