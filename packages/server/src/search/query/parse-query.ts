import type { SearchIndex } from "../index/build-index.js";
import { optionKind } from "../index/option-values.js";
import { isStrong } from "../index/postings.js";
import { english } from "../languages/english.js";
import type { Cue } from "../languages/language.js";
import { fold } from "../text/fold.js";
import { BREAK, isNumeric, tokenize, withoutUnit } from "../text/tokenize.js";
import type { Intent } from "./intent.js";
import { extractPriceRange } from "./price-range.js";

/** One query by itself, before the conversation and the page are taken into account. */
export interface ParsedQuery {
  intent: Intent;
  cues: ReadonlySet<Cue>;
  /** The tokens of `intent.words` that are not stop words. */
  keywords: readonly string[];
  /** Whether it starts like "for women" or "in blue". */
  startsWithPreposition: boolean;
  /** The words with the colours and sizes left in, when those might be plain words: "orange juice". */
  plainWords: string | null;
}

/** Bounds what is stored. Ranking takes far fewer. */
const MAX_TOKENS = 80;
const MAX_VALUES = 6;
const LONGEST_CUE = 4;
const LETTER_SIZE = /^(x{0,3}[sl]|m|small|medium|large)$/;

/** Shoppers write English in any shop. Its small words are understood unless they mean something else there. */
function isForeign(word: string, { language, vocabulary, postings }: SearchIndex): boolean {
  const term = vocabulary.find(word);
  return !language.stopWords.has(word) && (term === undefined || !postings.get(term).some(isStrong));
}

function cueAt(tokens: readonly string[], start: number, index: SearchIndex): [Cue, number] | null {
  for (let length = Math.min(LONGEST_CUE, tokens.length - start); length > 0; length--) {
    const phrase = tokens.slice(start, start + length).join(" ");
    const asEnglish = english.cues.get(phrase);
    const cue =
      index.language.cues.get(phrase) ?? (asEnglish && isForeign(phrase, index) ? asEnglish : undefined);
    if (cue) return [cue, length];
  }
  return null;
}

interface NamedOption {
  field: "colors" | "sizes";
  value: string;
  length: number;
  certain: boolean;
}

function optionAt(tokens: readonly string[], start: number, index: SearchIndex): NamedOption | null {
  const { options, language } = index;
  const token = tokens[start] ?? "";
  const named = optionKind(token);
  const from = named ? start + 1 : start;
  const first = tokens[from] ?? BREAK;
  for (const count of [3, 2, 1]) {
    const words = tokens.slice(from, from + count);
    if (words.length < count || words.includes(BREAK)) continue;
    const option = { value: words.join(" "), length: from - start + count, certain: named !== null };
    if (named === "size") {
      if (options.find("size", words)) return { field: "sizes", ...option };
    } else if (
      !isNumeric(first) &&
      first.length > 2 &&
      !language.stopWords.has(first) &&
      options.isValue("color", words)
    ) {
      return { field: "colors", ...option };
    } else if (!named && LETTER_SIZE.test(words.at(-1) ?? "") && options.isValue("size", words)) {
      // A lone letter is a size at the end ("jacket in M"), and part of a name elsewhere ("L bracket").
      if (option.value.length > 1 || from === tokens.length - 1) return { field: "sizes", ...option };
    }
  }
  const looksLikeSize = isNumeric(first) || LETTER_SIZE.test(first);
  return named === "size" && looksLikeSize && options.offers("size")
    ? { field: "sizes", value: withoutUnit(first), length: 2, certain: true }
    : null;
}

/** Separates a query's conditions from the words that describe the product. */
export function parseQuery(query: string, index: SearchIndex): ParsedQuery {
  const { stopWords, prepositions } = index.language;
  // Folding can lengthen a text many times over.
  const folded = fold(query).slice(0, 4000).replace(/\s+/g, " ");
  const { text, range } = extractPriceRange(folded, index.hasPrices);
  const tokens = tokenize(text);
  const intent: Intent = { words: "", ...range };
  const cues = new Set<Cue>();
  const words: string[] = [];
  const plain: string[] = [];
  const add = (field: "colors" | "sizes" | "without", value: string): void => {
    intent[field] = [...new Set([...(intent[field] ?? []), value])].slice(0, MAX_VALUES);
  };

  for (let position = 0; position < tokens.length; ) {
    const token = tokens[position] ?? BREAK;
    const [cue, length] = cueAt(tokens, position, index) ?? [null, 0];
    const option = cue ? null : optionAt(tokens, position, index);
    if (cue) {
      cues.add(cue);
      position += length;
      if (cue !== "not") continue;
      while (stopWords.has(tokens[position] ?? "")) position++;
      const unwanted = tokens[position++] ?? BREAK;
      if (unwanted !== BREAK) add("without", unwanted);
    } else if (option) {
      add(option.field, option.value);
      if (!option.certain) plain.push(option.value);
      position += option.length;
    } else if (english.stopWords.has(token) && isForeign(token, index)) {
      if (english.prepositions.has(token)) for (const list of [words, plain]) list.push(BREAK);
      position++;
    } else {
      // The "color" of "blue color" has been understood.
      const understood = optionKind(token) && (intent.colors || intent.sizes);
      if (!understood && (token !== BREAK || words.length > 0))
        for (const list of [words, plain]) list.push(token);
      position++;
    }
  }

  for (const order of ["topRated", "dearest", "cheapest"] as const) if (cues.has(order)) intent.order = order;
  if (cues.has("inStock")) intent.inStock = true;
  if (cues.has("onSale")) intent.onSale = true;
  // In a long message the request comes first or last.
  const kept =
    words.length > MAX_TOKENS
      ? [...words.slice(0, MAX_TOKENS / 2), BREAK, ...words.slice(-MAX_TOKENS / 2)]
      : words;
  const keywords = kept.filter((word) => word !== BREAK && !stopWords.has(word));
  if (keywords.length > 0) intent.words = kept.join(" ");
  return {
    intent,
    cues,
    keywords,
    startsWithPreposition: prepositions.has(words[0] ?? ""),
    plainWords: plain.length > words.length ? plain.slice(0, MAX_TOKENS).join(" ") : null,
  };
}
