const LETTERS = new Map(
  Object.entries({ ß: "ss", æ: "ae", œ: "oe", ø: "o", đ: "d", ð: "d", ł: "l", þ: "th", ı: "i" }),
);
const CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ";
const CYRILLIC_IN_LATIN =
  "a b v g d e jo zh z i j k l m n o p r s t u f h c ch sh sch - y - je ju ja i i e g".split(" ");
const MAGENTO_SIGNS = new Map([
  ["&amp;", "and"],
  ["@", "at"],
  ["©", "c"],
  ["®", "r"],
  ["™", "tm"],
  ...[...CYRILLIC].map((letter, index) => [letter, CYRILLIC_IN_LATIN[index] ?? ""] as const),
]);

function hyphenate(text: string): string {
  return text
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/gu, "")
    .normalize("NFC")
    .replace(/[ßæœøđðłþı]/g, (letter) => LETTERS.get(letter) ?? letter)
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");
}

/** As Shopify makes a handle: Latin accents and apostrophes go, and other scripts stay. */
export function slug(text: string): string {
  return hyphenate(text.toLowerCase().replace(/['’"]/g, ""));
}

/** WordPress drops most punctuation where others put a hyphen, and keeps underscores. */
export function wordPressSlug(text: string): string {
  const kept = text
    .toLowerCase()
    .replaceAll("×", "x")
    .replace(/[^\p{L}\p{M}\p{N}\s._/–—-]/gu, "");
  return kept.split("_").map(hyphenate).join("_");
}

/** In a German shop, WordPress spells out umlauts. */
export function germanWordPressSlug(text: string): string {
  return wordPressSlug(
    text
      .normalize("NFD")
      .replace(/([aou])\u0308/gi, "$1e")
      .normalize("NFC"),
  );
}

/** Magento spells out a few signs, and writes Cyrillic in Latin letters. */
export function magentoSlug(text: string): string {
  return hyphenate(
    text.toLowerCase().replace(/&amp;|[@©®™\u0400-\u04ff]/g, (sign) => MAGENTO_SIGNS.get(sign) ?? sign),
  );
}
