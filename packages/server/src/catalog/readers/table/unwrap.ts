import { pipeline, Readable } from "node:stream";
import { parse } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import type { TextFile } from "../file/open-text.js";
import { MAX_ROW_BYTES } from "../limits.js";
import { DIALECT, findLayout, type Layout } from "./find-layout.js";

const ROWS_SAMPLED = 200;
const CHARACTERS_SAMPLED = 32 * 1024;
const SAMPLING = { ...DIALECT, skip_records_with_error: true };

/** The line that a spreadsheet was given, from the cells that it made of it. */
function lineOf(cells: string[], delimiter: string): string {
  return `${cells.slice(0, cells.findLastIndex(Boolean) + 1).join(delimiter)}\n`;
}

/** How many of the first rows have as many cells as the header, and how many have not. */
function shape(head: string, { delimiter, offset, headers }: Layout): { even: number; uneven: number } {
  const sample = head.slice(offset, offset + CHARACTERS_SAMPLED);
  const rows = parseAll(sample, { ...SAMPLING, delimiter, to: ROWS_SAMPLED }).filter((cells) =>
    cells.some(Boolean),
  );
  const even = headers.length > 1 ? rows.filter((cells) => cells.length === headers.length).length : 0;
  return { even, uneven: rows.length - even };
}

async function* lines(file: TextFile, delimiter: string): AsyncGenerator<string> {
  const parser = parse({ ...DIALECT, ltrim: false, delimiter, max_record_size: MAX_ROW_BYTES });
  // The pipeline hands a failure to the parser, whose iteration throws it.
  const records: AsyncIterable<string[]> = pipeline(
    Readable.from(file.chunks(), { highWaterMark: 1 }),
    parser,
    () => {},
  );
  for await (const cells of records) yield lineOf(cells, delimiter);
}

/**
 * A spreadsheet that expects another delimiter puts each line in its first column, and saves it in quotes or with
 * a tail of its own delimiters. This undoes that, if the table then has more whole rows. Null otherwise.
 */
export function unwrap(
  file: TextFile,
  layout: Layout,
  isHeader?: (keys: string[]) => boolean,
): { file: TextFile; layout: Layout } | null {
  const hasTail = layout.headers.at(-1)?.endsWith(";") ?? false;
  const before = shape(file.head, layout);
  if (!hasTail && before.uneven === 0) return null;
  for (const delimiter of layout.headers.length > 1 && layout.delimiter === ";" ? [","] : [";", ","]) {
    const head = parseAll(file.head, { ...SAMPLING, ltrim: false, delimiter, to: ROWS_SAMPLED * 10 })
      .map((cells) => lineOf(cells, delimiter))
      .join("");
    const inner = findLayout(head, isHeader);
    if (!inner || inner.headers.length < Math.max(2, layout.headers.length)) continue;
    if (inner.delimiter === delimiter && inner.headers.length === layout.headers.length) continue;
    const after = shape(head, inner);
    if (hasTail || (after.even > before.even && after.uneven < before.uneven))
      return { file: { ...file, head, chunks: () => lines(file, delimiter) }, layout: inner };
  }
  return null;
}
