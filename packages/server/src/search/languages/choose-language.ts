import type { Product } from "../../catalog/model.js";
import { tokenize } from "../text/tokenize.js";
import { english } from "./english.js";
import { german } from "./german.js";
import { defineLanguage, type Language } from "./language.js";
import { french, italian, spanish } from "./romance.js";
import { czech, polish } from "./slavic.js";

const LANGUAGES = [english, french, polish, czech, german, spanish, italian];
const SAMPLED_PRODUCTS = 100;

/** For any other language. Prefixes and typo correction stand in for a stemmer. */
const other = defineLanguage({
  code: "und",
  stem: (word) => word,
  headFirst: false,
  letters: null,
  prepositions: "",
  stopWords: "",
  cues: {},
});

function detect(products: readonly Product[]): Language {
  const step = Math.ceil(products.length / SAMPLED_PRODUCTS);
  const text = products
    .filter((_, index) => index % step === 0)
    .map(({ name, description }) => `${name.slice(0, 150)} ${description.slice(0, 250)}`)
    .join("\n")
    .toLowerCase();
  // Single letters are sizes and model names in every language.
  const words = tokenize(text).filter((word) => word.length > 1);
  const scores = LANGUAGES.map(
    ({ stopWords, letters }) =>
      words.filter((word) => stopWords.has(word)).length + ((letters && text.match(letters)?.length) ?? 0),
  );
  const best = Math.max(...scores);
  // A few foreign brand names among bare English titles prove nothing.
  return best < words.length / 50 ? english : (LANGUAGES[scores.indexOf(best)] ?? english);
}

/** The language of a BCP 47 tag, or without one, the language that the products are described in. */
export function chooseLanguage(tag: string | null | undefined, products: readonly Product[]): Language {
  if (!tag) return detect(products);
  const code = tag.toLowerCase().split(/[-_]/)[0];
  return LANGUAGES.find((language) => language.code === code) ?? other;
}
