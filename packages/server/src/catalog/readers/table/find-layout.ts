import type { Options } from "csv-parse";
import { parse } from "csv-parse/sync";
import { headerKey } from "./header-key.js";

const DELIMITERS = [",", ";", "\t", "|", "~"];
const ROWS_SEARCHED = 30;

export const DIALECT = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
} satisfies Options;

export interface Layout {
  delimiter: string;
  headers: string[];
  /** The header's row number, from 1. */
  row: number;
  /** Where the header starts in the text. */
  offset: number;
}

interface Candidate extends Layout {
  filled: number;
}

function firstRecord(text: string, delimiter: string): string[] {
  try {
    return parse(text, { ...DIALECT, delimiter, to: 1 })[0] ?? [];
  } catch {
    return [];
  }
}

/** Each of the first lines, split by each delimiter. Lines stand alone, so a title's stray quote is harmless. */
function candidates(head: string): Candidate[] {
  const found: Candidate[] = [];
  let row = 0;
  let searched = 0;
  for (const { 1: line = "", index: offset } of head.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) {
    row++;
    if (!/[\p{L}\p{N}]/u.test(line)) continue;
    if (++searched > ROWS_SEARCHED) break;
    // A quoted header may hold a line break, which leaves its first line with an open quote.
    const text =
      line.split('"').length % 2 === 0 && searched < 6 ? head.slice(offset, offset + 16_384) : line;
    for (const delimiter of DELIMITERS) {
      if (delimiter !== "," && !line.includes(delimiter)) continue;
      const headers = firstRecord(text, delimiter).map((header) => header.normalize("NFKC").trim());
      found.push({ delimiter, headers, row, offset, filled: headers.filter(Boolean).length });
    }
  }
  return found;
}

/** A row of products may hold a header's word, and be wider than a header with a blank cell. But it has numbers. */
function weight({ headers, filled }: Candidate): number {
  return filled - 2 * headers.filter((header) => /^[\d\s.,\p{Sc}]+$/u.test(header)).length;
}

function widest(found: Candidate[]): Candidate | undefined {
  return found.reduce<Candidate | undefined>(
    (best, next) => (best && weight(best) >= weight(next) ? best : next),
    undefined,
  );
}

/** Without names to look for, the header is the first row that is about as wide as the table. */
function likeliest(found: Candidate[]): Candidate | undefined {
  const medians = DELIMITERS.map((delimiter) => {
    const widths = found.filter((row) => row.delimiter === delimiter).map((row) => row.filled);
    const covers = widths.length * 2 > new Set(found.map(({ row }) => row)).size;
    return covers ? (widths.sort((a, b) => a - b)[Math.floor(widths.length / 2)] ?? 0) : 0;
  });
  const width = Math.max(...medians);
  const delimiter = DELIMITERS[medians.indexOf(width)];
  return found.find((row) => row.delimiter === delimiter && row.filled > width * 0.6);
}

/** Finds the delimiter and the header row, below any title. Null when the text has no words at all. */
export function findLayout(head: string, isHeader?: (keys: string[]) => boolean): Layout | null {
  const found = candidates(head);
  const recognized = isHeader ? found.filter(({ headers }) => isHeader(headers.map(headerKey))) : [];
  return widest(recognized) ?? likeliest(found) ?? null;
}
