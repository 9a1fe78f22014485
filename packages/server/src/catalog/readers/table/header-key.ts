/** A header without its case, accents, spaces and punctuation: "Product_ID " gives "productid". */
export function headerKey(header: string): string {
  return header
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The keys of the names in a list that is separated by "|". */
export function headerKeys(names: string): string[] {
  return names.split("|").map(headerKey);
}

/** The position of the first of these names that is among the keys, or -1. */
export function findColumn(keys: readonly string[], names: readonly string[]): number {
  for (const name of names) {
    const index = keys.indexOf(name);
    if (index >= 0) return index;
  }
  return -1;
}
