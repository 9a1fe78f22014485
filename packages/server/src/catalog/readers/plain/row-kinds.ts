import type { Row, Table } from "../table/read-table.js";
import { type Columns, cell } from "./columns.js";
import type { PairColumns } from "./pair-columns.js";

const FOOTER = /^(#|(grand |sub)?totals?\b|sum\b|summe\b|gesamt)/i;
const HEADING = /^(?=.*\p{Lu}{3})[^\p{Ll}\d]+$|:$/u;

export type RowKind = "product" | "variant" | "heading" | "remark" | "detail";

/** Tells a table's products from the other rows that people and shop systems put among them. */
export class RowKinds {
  /** Where BigCommerce and Wix say "Product", "Variant" or "Image". */
  private readonly column: number;
  private readonly handleColumn: number;
  private readonly firstColumn: number;

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly pairs: PairColumns,
  ) {
    this.column = table.column("field type", "row type", "item type", "item");
    this.handleColumn = table.column("handle id", "handle");
    this.firstColumn = table.headers.findIndex(Boolean);
  }

  /** True when the table says of a row that it is a product, and so gives its variants rows of their own. */
  isMarked(row: Row): boolean {
    return /^product$/i.test(row.get(this.column));
  }

  get used(): number[] {
    return this.table.keys[this.column] === "fieldtype" ? [this.column] : [];
  }

  /** `head` is the last product's row. */
  of(row: Row, head: Row | undefined): RowKind {
    const { table, columns } = this;
    const [first = "", second] = row.cells.map((text) => text.trim()).filter(Boolean);
    const isAlone = table.headers.length > 2 && second === undefined;
    if (FOOTER.test(first) && (isAlone || /^\W*((grand |sub)?totals?|summe?)\W*$/i.test(first)))
      return "remark";
    const opensRow = row.get(this.firstColumn) !== "";
    if (isAlone && opensRow && columns.category < 0 && HEADING.test(first)) return "heading";
    if (!head || cell(row, columns.parent)) return "product";
    if (this.isMarked(head)) {
      const mark = row.get(this.column);
      if (/^(rule|image|media|video)$/i.test(mark)) return "detail";
      // Wix repeats the product's handle, and sorting may part a variant from its product.
      if (/^(variant|sku)$/i.test(mark))
        return row.get(this.handleColumn) === head.get(this.handleColumn) ? "variant" : "detail";
    }
    const isOwn = cell(row, columns.name) || ![head.get(columns.id), ""].includes(row.get(columns.id));
    return !isOwn && this.pairs.hasOptions(row) ? "variant" : "product";
  }
}
