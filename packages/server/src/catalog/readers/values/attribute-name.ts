import { label } from "./plain-text.js";

/** The words of a name, whether it is written as a phrase, in snake_case or in camelCase. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter(Boolean);
}

/** "frame_size", "frameSize" and "FRAME SIZE" give "Frame size". A name that a person wrote stays. */
export function readableName(name: string): string {
  let text = label(name).replace(/^pa_|\s*:$/g, "");
  if (
    /^\p{Ll}+(\p{Lu}\p{Ll}{2,}|Of|To)[\p{L}\d]*$|^(\p{Lu}\p{Ll}{2,}){2,}$/u.test(text) &&
    !/^\p{Ll}\p{Lu}/u.test(text)
  ) {
    text = text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase();
  }
  if (text === text.toUpperCase() && /\p{Lu}{4}/u.test(text)) text = text.toLowerCase();
  if (!text.includes(" ") && text === text.toLowerCase()) text = text.replaceAll("-", " ");
  text = text
    .replace(/_+/g, " ")
    .trim()
    .replace(/^(is|has) /i, "");
  return /^\p{Ll}\p{Lu}/u.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}
