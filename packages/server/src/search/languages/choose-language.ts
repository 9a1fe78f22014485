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

/** For each language, how many of a text's words point to it, as a share. Less than `least` is chance. */
function evidence(texts: readonly string[], least: number): number[] {
  const text = texts.join("\n").toLowerCase();
  // Single letters are sizes and model names in every language.
  const words = tokenize(text).filter((word) => word.length > 1);
  return LANGUAGES.map(({ stopWords, letters }) => {
    const count =
      words.filter((word) => stopWords.has(word)).length + ((letters && text.match(letters)?.length) ?? 0);
    return count > words.length * least ? count / words.length : 0;
  });
}

/** Names count most: descriptions are often the manufacturer's own, in another language. */
function detect(products: readonly Product[]): Language {
  const step = Math.ceil(products.length / SAMPLED_PRODUCTS);
  const sample = products.filter((_, index) => index % step === 0);
  const names = evidence(
    sample.map(({ name }) => name.slice(0, 150)),
    0.03,
  );
  const descriptions = evidence(
    sample.map(({ description }) => description.slice(0, 250)),
    0.1,
  );
  const scores = names.map((share, place) => 3 * share + (descriptions[place] ?? 0));
  return LANGUAGES[scores.indexOf(Math.max(...scores))] ?? english;
}

/** The language of a BCP 47 tag, or without one, the language that the products are described in. */
export function chooseLanguage(tag: string | null | undefined, products: readonly Product[]): Language {
  if (!tag) return detect(products);
  const code = tag.toLowerCase().split(/[-_]/)[0];
  return LANGUAGES.find((language) => language.code === code) ?? other;
}
