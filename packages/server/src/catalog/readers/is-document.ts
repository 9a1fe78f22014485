import { isExportHeader } from "./read-export.js";
import { findLayout } from "./table/find-layout.js";
import { headerKey } from "./table/header-key.js";

const LINES_SEARCHED = 60;
const KEY = /^\s*["']?[\w$]+["']?:(\s|$)/;
/** What a native catalog holds, however its first lines are broken. */
const NATIVE_KEY = /^[\s{-]*["']?(sku["']?\s*:|(products|categories|product_types)["']?\s*[:=]\s*([[#]|$))/;

function hasTableHeader(lines: readonly string[]): boolean {
  const text = lines.filter((line) => !/^\s*([#{[]|- )/.test(line) && !KEY.test(line)).join("\n");
  const headers = findLayout(text, (keys) => isExportHeader(keys, text))?.headers ?? [];
  return headers.filter(Boolean).length > 1 && isExportHeader(headers.map(headerKey), text);
}

/** True for JSON or YAML, even if it is malformed, and false for a table under a title such as "Date: today". */
export function isDocument(head: string): boolean {
  if (/^\s*(\{|\[\s*[{"\]])/.test(head)) return true;
  if (/^\s*<[?!a-z]/i.test(head)) return false;
  const lines = head
    .split(/[\r\n]+/)
    .filter((line) => !/^\s*(#|$)|^(---|%YAML)/.test(line))
    .slice(0, LINES_SEARCHED)
    .map((line) => line.slice(0, 16_384));
  const native = lines.findIndex((line) => NATIVE_KEY.test(line) || /"products"\s*:\s*\[/.test(line));
  if (native >= 0) return !hasTableHeader(lines.slice(0, native));
  const margin = lines.filter((line) => !/^[\s\]}-]/.test(line));
  return (
    KEY.test(lines[0] ?? "") && margin.every((line) => /^\S+:(\s|$)/.test(line) || !/[,;\t|]/.test(line))
  );
}
