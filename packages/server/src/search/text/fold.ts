const LETTERS: Readonly<Record<string, string>> = {
  ł: "l",
  ß: "ss",
  œ: "oe",
  æ: "ae",
  ø: "o",
  đ: "d",
  ı: "i",
  ς: "σ",
};

/** Lower case without accents, and one spelling for quotes, dashes and fractions. */
export function fold(text: string): string {
  if (!/[^\n -~]/.test(text)) return text.toLowerCase();
  return text
    .replace(/[™®©\u00ad\u200b]/g, "")
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .replace(/[“”„″]/g, '"')
    .replace(/[‘’′´]/g, "'")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase()
    .replace(/[łßœæøđıς]/g, (letter) => LETTERS[letter] ?? letter)
    .replace(/[‐-―−]/g, "-")
    .replaceAll("⁄", "/")
    .replaceAll("×", "x");
}
