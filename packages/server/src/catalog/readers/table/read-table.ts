import { pipeline, Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { CatalogError } from "../catalog-error.js";
import { openText, type TextFile, type TextOptions } from "../file/open-text.js";
import { MAX_ROW_BYTES, MAX_ROWS, TOO_MANY_ROWS } from "../limits.js";
import { Pace } from "../pace.js";
import { Warnings } from "../warnings.js";
import { DIALECT, findLayout, type Layout } from "./find-layout.js";
import { findColumn, headerKey } from "./header-key.js";
import { unwrap } from "./unwrap.js";

/** With this many rows or columns, all of them whole, a table was written by a program that omits no cell. */
const REGULAR_SIZE = 10;
const CUT_SHORT =
  "the file ends in the middle of this row, so it seems to be cut short. If it is whole, end it with a line break.";
const UNCLOSED_QUOTE =
  'a quote (") opens a cell and is never closed. Close it, or double it if it is part of the text. Or the file is cut short.';

export class Row {
  constructor(
    /** As a spreadsheet numbers it. */
    readonly number: number,
    readonly cells: readonly string[],
  ) {}

  /** A cell's trimmed text. It is empty for column -1, and past the end of a short row. */
  get(column: number): string {
    const text = column < 0 ? "" : (this.cells[column]?.trim() ?? "");
    // Exports guard text from spreadsheets as '0012, '-1 or ="0012".
    if (text.startsWith("'")) return /^'([=+@-]|\d+$)/.test(text) ? text.slice(1) : text;
    if (text.startsWith('="') && text.endsWith('"')) return text.slice(2, -1);
    return text.normalize("NFC");
  }

  /** An id or a SKU, without the ".0" that a data tool adds to a column of whole numbers. */
  id(column: number): string {
    return this.get(column).replace(/^(\d+)\.0$/, "$1");
  }
}

export interface Table {
  file: string;
  /** The start of its text. */
  head: string;
  headers: readonly string[];
  /** The `headerKey` of each header. */
  keys: readonly string[];
  /** The position of the first of these headers that the table has, however it is spelt, or -1. */
  column(...names: string[]): number;
  /** The rows that are not blank. Iterate once. */
  rows: AsyncIterable<Row>;
  /** Complete once the rows are read. Add your own. */
  warnings: Warnings;
}

export interface TableOptions extends TextOptions {
  /** Tells the header from a title above it, given a row's `headerKey`s. Default: judged by the rows' widths. */
  isHeader?: (keys: string[]) => boolean;
}

/** True when a stray opening quote made the parser take the rows that follow for the text of one cell. */
function swallowsRows(cell: string, column: number, { delimiter, headers }: Layout): boolean {
  if (!cell.includes("\n") || !cell.includes(delimiter)) return false;
  const [first, ...rest] = cell.split("\n").map((line) => line.split(delimiter).length);
  const whole = rest.slice(0, -1);
  if (first !== headers.length - column || whole.some((width) => width !== headers.length)) return false;
  return cell.startsWith('"') || (headers.length > 3 && whole.length > 0);
}

async function* textFrom(file: TextFile, offset: number, end: { text: string }): AsyncGenerator<string> {
  let skip = offset;
  for await (const chunk of file.chunks()) {
    if (chunk.length > skip) yield chunk.slice(skip);
    end.text = chunk || end.text;
    skip = Math.max(0, skip - chunk.length);
  }
}

async function* readRows(file: TextFile, layout: Layout, warnings: Warnings): AsyncGenerator<Row> {
  const { headers, delimiter } = layout;
  const width = headers.findLastIndex(Boolean) + 1;
  const parser = parse({ ...DIALECT, delimiter, max_record_size: MAX_ROW_BYTES });
  const end = { text: "" };
  // The pipeline hands a failure to the parser, whose iteration throws it.
  const records: AsyncIterable<string[]> = pipeline(
    Readable.from(textFrom(file, layout.offset, end), { highWaterMark: 1 }),
    parser,
    () => {},
  );
  const pace = new Pace(file.path);
  let number = layout.row - 1;
  let count = 0;
  let firstShort: Row | undefined;
  try {
    for await (const cells of records) {
      if (pace.due) await pace.rest();
      if (++number === layout.row || cells.every((cell) => cell.trim() === "")) continue;
      if (++count > MAX_ROWS) throw new CatalogError(file.path, TOO_MANY_ROWS);
      if (cells.some((cell, column) => swallowsRows(cell, column, layout))) {
        throw new CatalogError(file.path, UNCLOSED_QUOTE, number);
      }
      if (headers.every((header, column) => header === (cells[column]?.normalize("NFKC").trim() ?? ""))) {
        warnings.add("skipped, because it repeats the header.", number);
        continue;
      }
      if (cells.length < width) {
        firstShort ??= new Row(number, cells);
        warnings.add("fewer cells than the header. The missing ones were read as empty.", number);
      } else if (cells.slice(headers.length).some((cell) => cell.trim())) {
        warnings.add(
          `more cells than the header. The extra ones were ignored: check for a ${JSON.stringify(delimiter)} outside quotes.`,
          number,
        );
      }
      yield new Row(number, cells);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const tooLong = `it is longer than ${MAX_ROW_BYTES / 1024 ** 2} MiB, which is the limit. Look for a quote (") that is never closed.`;
    const cause =
      error.code === "CSV_QUOTE_NOT_CLOSED"
        ? UNCLOSED_QUOTE
        : error.code === "CSV_MAX_RECORD_SIZE"
          ? tooLong
          : error.message;
    throw new CatalogError(file.path, cause, layout.row + parser.info.records);
  }
  // Half a row may end in half a price, or lack the status that hides it. A lone cell may be a remark.
  const endsInRow = firstShort?.number === number && firstShort.cells.length > 1 && !/[\r\n]$/.test(end.text);
  if (endsInRow && Math.max(count, width) >= REGULAR_SIZE)
    throw new CatalogError(file.path, CUT_SHORT, number);
}

/** Streams a delimited file, whatever its encoding, delimiter and line ends. */
export async function readTable(source: string | TextFile, options: TableOptions = {}): Promise<Table> {
  const saved = typeof source === "string" ? await openText(source, options) : source;
  const found = findLayout(saved.head, options.isHeader);
  if (!found) throw new CatalogError(saved.path, "it has no header row.");
  const { file, layout } = unwrap(saved, found, options.isHeader) ?? { file: saved, layout: found };
  if (file.roughRows - layout.row > MAX_ROWS) throw new CatalogError(file.path, TOO_MANY_ROWS);
  const warnings = new Warnings(file.path);
  if (file.doubt) warnings.add(file.doubt);
  const keys = layout.headers.map(headerKey);
  return {
    file: file.path,
    head: file.head,
    headers: layout.headers,
    keys,
    column: (...names) => findColumn(keys, names.map(headerKey).filter(Boolean)),
    rows: readRows(file, layout, warnings),
    warnings,
  };
}
