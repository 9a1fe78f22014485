import type { Draft, Reading, Storefront } from "../draft.js";
import type { Table } from "./read-table.js";

/** One platform's way of putting products in a table. */
export interface TableFormat {
  storefront(table: Table): Storefront;
  /** Whether a row of `headerKey`s is this format's header. `head` is the start of the file. */
  matches(keys: readonly string[], head: string): boolean;
  read(table: Table, reading: Reading): Promise<Draft[]>;
}
