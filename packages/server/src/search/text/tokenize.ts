import { fold } from "./fold.js";
import { unitOf } from "./units.js";

/** The token for punctuation that ends a phrase. */
export const BREAK = ",";

const MAX_WORD_LENGTH = 40;
const FRACTION = String.raw`(?:(\d{1,3})(?:-| {1,2}))?(\d{1,2})/(\d{1,2})(?![\d/])`;
const NUMBER = String.raw`(\d+(?:[.,]\d+)*|(?<![\p{L}\d.])\.\d+)`;
// These scripts have no spaces. Each character is a word, and ranking rewards words that stay together.
const IDEOGRAPH = String.raw`[\u3040-\u30ff\u3400-\u9fff]`;
const WORD = String.raw`(${IDEOGRAPH}|[a-z]+(?![\p{L}\p{M}])|(?:(?!${IDEOGRAPH})[\p{L}\p{M}])+)(?:'s\b)?`;
const TOKEN = new RegExp(`${FRACTION}|${NUMBER}|${WORD}|[,;:(|!?]| - `, "gu");
const UNIT = /[ -]?([a-z]+(?![\p{L}])|''|["°]|'(?!s\b))/uy;

function canonicalNumber(text: string): string {
  if (!/[.,]/.test(text)) return text;
  const plain = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text)
    ? text.replaceAll(",", "")
    : text.replace(",", ".");
  return plain.length < 16 && Number.isFinite(Number(plain)) ? String(Number(plain)) : text;
}

/** "1-1/2" is 1.5, but the "12/2" of a cable and the "26/28" of a size are two numbers. */
function fractionTokens(whole: string | undefined, top: string, bottom: string): string[] {
  if (Number(top) < Number(bottom) && 64 % Number(bottom) === 0) {
    return [String(Number(whole ?? 0) + Number(top) / Number(bottom))];
  }
  return whole ? [whole, top, bottom] : [top, bottom];
}

export function isNumeric(token: string): boolean {
  const code = token.charCodeAt(0);
  return code >= 48 && code <= 57;
}

/** The number of a measure: "0.75" of "0.75 in". Any other token is returned as it is. */
export function withoutUnit(token: string): string {
  const space = token.indexOf(" ");
  return space < 0 ? token : token.slice(0, space);
}

/** Splits text into folded words, numbers, measures ("0.75 in" for `3/4"`) and breaks. */
export function tokenize(source: string): string[] {
  const text = fold(source);
  const tokens: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [, whole, top, bottom, number, word] = match;
    if (word) {
      // The "x" of "2x4" and "2 in. x 4 in." only separates.
      const separates = word === "x" && isNumeric(tokens.at(-1) ?? "");
      if (!separates) tokens.push(word.slice(0, MAX_WORD_LENGTH));
      continue;
    }
    if (number) tokens.push(canonicalNumber(number.slice(0, MAX_WORD_LENGTH)));
    else if (top && bottom) tokens.push(...fractionTokens(whole, top, bottom));
    else {
      tokens.push(BREAK);
      continue;
    }
    UNIT.lastIndex = TOKEN.lastIndex;
    const spelling = UNIT.exec(text)?.[1] ?? "";
    const unit = unitOf(spelling) ?? (spelling.endsWith("x") ? unitOf(spelling.slice(0, -1)) : undefined);
    if (unit) {
      tokens[tokens.length - 1] += ` ${unit}`;
      TOKEN.lastIndex = UNIT.lastIndex;
    }
  }
  return tokens;
}
