/** Both ends are inclusive; an open end is infinite. */
export type Span = readonly [from: number, to: number];

export const ALL_YEARS: Span = [-Infinity, Infinity];

const OPEN =
  /^(|-|–|\.{2,3}|…|>|0|9999|\*|n\/?a|null|all|any|all years|on|onwards?|up|present|current|now|today|date|heute|actuel|actual|obecnie)$/;
const MAX_CELL_LENGTH = 1000;

function clean(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/[‐-―−]/g, "-")
    .trim();
}

/** One year, from a year or a date. Spreadsheets write years as 2,015 and 2015.0 too. */
function yearOf(text: string): number | null {
  const plain = text.replace(/^([12])[,.' ](\d{3})(?!\d)/, "$1$2").replace(/^(\d{4})[.,]0+$/, "$1");
  const match =
    /^(?:my ?|[a-z]{3,9}\.?[ -]|(?:\d\d?[./-]){1,2})?(\d{4})$/.exec(plain) ??
    /^(\d{4})(?:[./-]\d\d?){1,2}(?:[t ][\d:.z]+)?$/.exec(plain);
  const year = Number(match?.[1]);
  return year >= 1885 && year <= 2199 ? year : null;
}

function endOf(text: string, open: number): number | null {
  return OPEN.test(text.trim()) ? open : yearOf(text.trim());
}

function ordered(from: number | null, to: number | null): Span | null {
  return from !== null && to !== null && from <= to ? [from, to] : null;
}

function spanOf(text: string): Span | null {
  if (OPEN.test(text)) return ALL_YEARS;
  const [, first, last] = /^(\d{4}) ?[-/] ?(\d\d)$/.exec(text) ?? [];
  if (first && last) {
    // 1998-05 is a range. 2008-05 is a month, since no range ends before it starts or lasts 97 years.
    const length = (Number(last) - Number(first.slice(2)) + 100) % 100;
    if (length < 50) return ordered(yearOf(first), Number(first) + length);
  }
  const range = text
    .replace(/^(?:from|since|ab|od) (.+)$/, (_, rest: string) =>
      /-| to | bis | do /.test(rest) ? rest : `${rest}-`,
    )
    .replace(/^(?:until|up to|to|bis|do) /, "-")
    .replace(/ ?(?:\+|>| on| onwards?| and up| and later)$/, "-")
    .replace(/ (?:to|bis|do|à) |\.\.+/, "-")
    .split("-");
  const span =
    range.length === 2 && ordered(endOf(range[0] ?? "", -Infinity), endOf(range[1] ?? "", Infinity));
  const year = yearOf(text);
  return span || ordered(year, year);
}

/** Reads "2015", "2015-2020", "2015-20", "2015+" or a list of those. Null when the cell is none of them. */
export function readYears(cell: string): Span[] | null {
  if (cell.length > MAX_CELL_LENGTH) return null;
  const text = clean(cell);
  const whole = spanOf(text);
  if (whole) return [whole];
  const spans = text
    .split(/ ?[,;|] ?|(?<=\d{4})[ /](?=\d{4})/)
    .filter(Boolean)
    .map(spanOf);
  return spans.length > 0 && spans.every((span) => span !== null) ? spans : null;
}

/** Reads a pair of columns. An empty cell leaves that end open. */
export function readYearPair(from: string, to: string): Span[] | null {
  if (from.length + to.length > MAX_CELL_LENGTH) return null;
  const span = ordered(endOf(clean(from), -Infinity), endOf(clean(to), Infinity));
  return span && [span];
}
