import { nameKey } from "../../../agents/platform/words.js";
import type { Row, Table } from "../table/read-table.js";
import type { Columns } from "./columns.js";
import type { Equipment } from "./equipment.js";
import type { Fits } from "./fits.js";
import { type Models, record } from "./models.js";
import type { Parts } from "./parts.js";
import { ALL_YEARS, readYearPair, readYears, type Span } from "./years.js";

const EVERY = /^(\*|all|any|universal|all (makes|models|variants))$/i;
const MAX_NAME_LENGTH = 500;

export interface Collectors {
  parts: Parts;
  models: Models;
  equipment: Equipment;
  fits: Fits;
}

/** U+0082 is what is left of Windows-1252's low comma, which some exports write in place of commas. */
function nameIn(row: Row, column: number): string {
  return row
    .get(column)
    .replaceAll("\u0082", ",")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

function listIn(row: Row, column: number): string[] {
  const names = nameIn(row, column).split(/[|;,]/);
  return names.map((name) => name.trim()).filter((name) => name !== "" && nameKey(name) !== "");
}

/** The row's years, or their text when they cannot be read. A year beside a "to" column is the first. */
function yearsIn(row: Row, { years, yearFrom, yearTo }: Columns): Span[] | string {
  const [single, from, to] = [row.get(years), row.get(yearFrom), row.get(yearTo)];
  if (from === "" && to === "") return readYears(single) ?? single;
  const first = from || single;
  return readYearPair(first, to) ?? (to === "" ? readYears(first) : null) ?? `${first}–${to}`;
}

/** Records each row, or warns of it. */
export async function readRows(
  table: Table,
  columns: Columns,
  { parts, models, equipment, fits }: Collectors,
): Promise<void> {
  for await (const row of table.rows) {
    const warn = (cause: string, value?: string): void => table.warnings.add(cause, row.number, value);
    const [make, name] = [nameIn(row, columns.make), nameIn(row, columns.model)];
    const variantParts = columns.variant
      .map((column) => nameIn(row, column))
      .filter((part) => part && !EVERY.test(part));
    const { found, missing } = parts.find(row.get(columns.sku));
    const interfaces = listIn(row, columns.interface);
    if (missing[0]) warn("the catalog has no product with this SKU, so no part is linked.", missing[0]);
    else if (found.length + interfaces.length === 0)
      warn("it names no SKU and no interface, so no part is linked.");
    if (EVERY.test(make)) {
      for (const part of found) fits.universal.add(part);
    } else if (make === "" && name === "" && found.length > 0 && interfaces.length > 0) {
      for (const part of found)
        for (const label of interfaces) fits.add(part, "interfaceIds", equipment.addInterface(label));
    } else if (!/[\p{L}\p{N}]/u.test(make) || !/[\p{L}\p{N}]/u.test(name) || EVERY.test(name)) {
      warn("skipped, because it does not name both a make and one model.", `${make} ${name}`.trim());
    } else if ([make, name, ...variantParts].some(({ length }) => length > MAX_NAME_LENGTH)) {
      warn(`skipped, because a make, model or variant is longer than ${MAX_NAME_LENGTH} characters.`);
    } else {
      const years = yearsIn(row, columns);
      if (typeof years === "string") {
        warn(
          'these years were not understood, so they are shown as part of the variant. Write "2015-2020".',
          years,
        );
        variantParts.push(years.slice(0, 100));
      }
      const model = models.of(make, name);
      for (const alias of listIn(row, columns.aliases)) model.aliases.add(alias);
      const facts = [...found, ...interfaces.map((label) => equipment.addInterface(label))];
      for (const span of typeof years === "string" ? [ALL_YEARS] : years)
        record(model, variantParts.join(" "), span, facts);
    }
  }
}
