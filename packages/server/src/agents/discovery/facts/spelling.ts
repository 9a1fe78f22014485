/** A lower-case word without its English plural ending. It is for comparing, never for showing. */
export function stem(word: string): string {
  if (word === "grey") return "gray";
  if (word.length < 4 || /\d/.test(word)) return word;
  return word
    .replace(/(ss|x|ch|sh)es$/, "$1")
    .replace(/([^sui])s$/, "$1")
    .replace(/ie$/, "y")
    .replace(/(x|ch|sh)e$/, "$1");
}

/** Shops spell one value in several ways: "50 cm" and "50CM" are the same, and so are "T-Shirts" and "Tshirt". */
export function factKey(value: string): string {
  return value
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .trim()
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, "")
    .replace(/[\p{L}\p{N}]+/gu, stem)
    .replace(/ ?& ?/g, " and ")
    .replace(/ ?\/ ?/g, "/")
    .replace(/(?<=[\p{L}\p{N}])(?: - |[ -])(?=\p{L})/gu, "");
}

/** The words of a name as they are compared. */
export function nameWords(name: string): string[] {
  const plain = name.normalize("NFC").toLowerCase().replace(/['’]/g, "");
  return plain.match(/[\p{L}\p{M}\p{N}]+/gu)?.map(stem) ?? [];
}

export function nameKey(phrase: string): string {
  return nameWords(phrase).join(" ");
}
