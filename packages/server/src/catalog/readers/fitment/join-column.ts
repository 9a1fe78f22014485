import { CatalogError, quoted } from "../catalog-error.js";
import type { Table } from "../table/read-table.js";
import type { Columns } from "./columns.js";
import type { Part, Parts } from "./parts.js";

/** So many of the catalog's parts under a header such as "SKU" settle the matter. */
const CONVINCING = 50;

/** Finds the column that holds the catalog's SKUs, by its cells: makers call it anything. -1 when there is none. */
export async function findJoinColumn(
  table: Table,
  { sku, ...others }: Columns,
  parts: Parts,
): Promise<number> {
  const taken = new Set(Object.values(others).flat());
  const candidates = table.headers.flatMap((_, column) =>
    taken.has(column) ? [] : [{ column, named: new Set<Part>() }],
  );
  const headed = candidates.find(({ column }) => column === sku);
  for await (const row of table.rows) {
    for (const { column, named } of candidates) {
      // Prices and sizes hold commas too, so only a column headed as SKUs is read as lists of numbers.
      const cell = row.get(column);
      const { found, missing } = parts.find(cell);
      if (column === sku || missing.length === 0 || /\p{L}/u.test(cell))
        for (const part of found) named.add(part);
    }
    if (headed && headed.named.size >= CONVINCING) break;
  }
  if (headed?.named.size) return sku;
  const [best, second] = candidates
    .filter(({ named }) => named.size > 0)
    .sort((a, b) => b.named.size - a.named.size);
  if (best && second?.named.size === best.named.size) {
    const names = [best, second].map(({ column }) => quoted(table.headers[column] ?? "")).join(" and ");
    throw new CatalogError(
      table.file,
      `both ${names} hold SKUs of the catalog. Rename the right one to "SKU".`,
    );
  }
  // In a table of interfaces, a quantity that happens to equal a SKU is no reason to join.
  return best && (others.interface < 0 || best.named.size > 1) ? best.column : -1;
}
