/**
 * Splits `code=value,code=value`. Magento leaves a value's commas bare, so only a comma before the next
 * `code=` ends it. With "Fields Enclosure" each value is in quotes: `code="a"|"b"`.
 */
export function parsePairs(cell: string): Map<string, string[]> {
  const pairs = new Map<string, string[]>();
  const next = /[,;]\s*(?=[a-z]\w{0,60}=)/gi;
  for (let at = 0; at < cell.length; ) {
    const equals = cell.indexOf("=", at);
    if (equals < 0) break;
    const values: string[] = [];
    let end = equals + 1;
    while (cell[end] === '"') {
      const close = closingQuote(cell, end);
      if (close < 0 || !/^[|,;]?$/.test(cell[close + 1] ?? "")) break;
      values.push(cell.slice(end + 1, close).replaceAll('""', '"'));
      end = close + (cell[close + 1] === "|" ? 2 : 1);
    }
    next.lastIndex = end;
    const separator = next.exec(cell);
    const rest = cell.slice(end, separator?.index);
    pairs.set(cell.slice(at, equals).trim().toLowerCase(), rest ? [...values, ...rest.split("|")] : values);
    at = separator ? next.lastIndex : cell.length;
  }
  return pairs;
}

function closingQuote(cell: string, opening: number): number {
  let at = cell.indexOf('"', opening + 1);
  while (at >= 0 && cell[at + 1] === '"') at = cell.indexOf('"', at + 2);
  return at;
}

/** The groups of pairs in `configurable_variations` and `bundle_values`. */
export function parseGroups(cell: string): Map<string, string[]>[] {
  return cell ? cell.split(/\|(?=\s*\w{1,60}=)/).map(parsePairs) : [];
}

/** Paths of names, without the root category, which has no page. */
export function parseCategories(cell: string): string[][] {
  // A comma in a name is exported bare. Unlike one between paths, it is followed by a space and no root.
  const root = cell.split(/[/,]/, 1)[0] ?? "";
  const paths: string[] = [];
  for (const piece of cell.split(/(?<!\\),/)) {
    const continues = paths.length > 0 && /^[\s\d]/.test(piece) && !piece.trim().startsWith(root);
    paths.push(continues ? `${paths.pop()},${piece}` : piece);
  }
  return paths
    .map((path) =>
      path
        .split(/(?<!\\)\//)
        .slice(1)
        .map((name) => name.replace(/\\([/,])/g, "$1").trim()),
    )
    .filter((path) => path.length > 0);
}
