import type { Language } from "../languages/language.js";
import { BREAK, isNumeric } from "../text/tokenize.js";

export interface Subject {
  /** The position of the word that names the thing, or -1: "case" in "red phone case for kids". */
  head: number;
  /** Where the phrase around that word ends. What follows only qualifies it. */
  end: number;
}

/** Finds what a product's name or a query is about. */
export function subjectOf(tokens: readonly string[], language: Language): Subject {
  let head = -1;
  for (const [position, token] of tokens.entries()) {
    if (token === BREAK || language.prepositions.has(token)) {
      if (head >= 0) return { head, end: position };
    } else if (token.length > 2 && !isNumeric(token) && !language.stopWords.has(token)) {
      if (head < 0 || !language.headFirst) head = position;
    }
  }
  return { head, end: tokens.length };
}
