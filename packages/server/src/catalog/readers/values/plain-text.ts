import { Tokenizer } from "htmlparser2";

const MAX_MARKUP_CHARACTERS = 100_000;
const MAX_DESCRIPTION_CHARACTERS = 5_000;
const MAX_LABEL_CHARACTERS = 500;

/** What a script that printed the file to a terminal leaves in it. */
const COLOR_CODES = /\p{Cc}\[[\d;]{1,20}m/gu;

const UNSEEN = new Set(["script", "style", "template", "noscript", "iframe", "svg", "title"]);
const INLINE = new Set("a abbr b big code em font i mark s small span strong sub sup u".split(" "));
const BLOCKS = new Set(
  "article blockquote body br center dd div dl dt figcaption figure h1 h2 h3 h4 h5 h6 head hr html img li link meta ol p pre section table tbody td tfoot th thead tr ul".split(
    " ",
  ),
);

/** WordPress shortcodes and Magento directives. A remark in brackets, such as "[2 pack]", stays. */
const TEMPLATE_CODES =
  /\[\/[a-z][\w-]{0,40}\]|\[[a-z][\w-]{0,40}(?: [^[\]=]{0,80}=[^[\]]{0,1000})\]|\[(?:[a-z]{1,20}_\w{1,30}|caption|embed|gallery|row|col)\]|\{\{[^{}]{0,500}\}\}/g;

/** Uses the tokenizer alone, because the parser's stack of open tags makes deep nesting quadratic. */
function stripMarkup(html: string, keepUnknownTags: boolean): string {
  let text = "";
  let unseen = "";
  let pending = "";
  let pendingStart = 0;
  const isKnown = (name: string): boolean => INLINE.has(name) || BLOCKS.has(name) || UNSEEN.has(name);
  const add = (part: string): void => {
    if (!unseen) text += part;
  };
  const endOpenTag = (end: number, selfClosing: boolean): void => {
    if (keepUnknownTags && !isKnown(pending)) add(html.slice(pendingStart - 1, end + 1));
    else if (!INLINE.has(pending)) add(pending === "td" || pending === "th" ? " " : "\n");
    if (!unseen && !selfClosing && UNSEEN.has(pending)) unseen = pending;
  };
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    {},
    {
      ontext: (start, end) => add(html.slice(start, end).replace(/\s+/g, " ")),
      ontextentity: (code) => add(String.fromCodePoint(code)),
      onopentagname(start, end) {
        [pending, pendingStart] = [html.slice(start, end).toLowerCase(), start];
      },
      onopentagend: (end) => endOpenTag(end, false),
      onselfclosingtag: (end) => endOpenTag(end, true),
      onclosetag(start, end) {
        const name = html.slice(start, end).toLowerCase();
        if (name === unseen) unseen = "";
        else if (!INLINE.has(name)) add(name === "td" || name === "th" ? " " : "\n");
      },
      onattribdata: ignore,
      onattribentity: ignore,
      onattribend: ignore,
      onattribname: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return text;
}

function cut(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** A description as a shopper reads it, with a line for each paragraph. */
export function plainText(html: string): string {
  let text = html.slice(0, MAX_MARKUP_CHARACTERS).replace(TEMPLATE_CODES, " ");
  // Page builders and feeds escape their markup a second time.
  for (let pass = 0; pass < 2 && /<[a-z/!][^<>]*>|&#?\w+;/i.test(text); pass++) {
    const hasBlocks = /<(p|br|div|li)\b/i.test(text);
    text = stripMarkup(hasBlocks ? text : text.replace(/[\r\n]+/g, "<br>"), false);
  }
  const lines = text.split(/[\r\n]+/).map((line) => line.replace(/[\s\p{Cc}]+/gu, " ").trim());
  return cut(lines.filter(Boolean).join("\n"), MAX_DESCRIPTION_CHARACTERS);
}

/** A name or a value on one line. What only looks like markup, such as "<XL>" or "R&reg", stays. */
export function label(html: string): string {
  let text = html.slice(0, MAX_LABEL_CHARACTERS * 4).replace(COLOR_CODES, "");
  if (/[<&]/.test(text)) {
    text = stripMarkup(text.replace(/&(?!#?\w+;)/g, "&amp;").replace(/<(?![^<>]*>)/g, "&lt;"), true);
  }
  return cut(text.replace(/[\s\p{Cc}\u200b\ufeff]+/gu, " ").trim(), MAX_LABEL_CHARACTERS);
}

/** Data sets write a list as `['a', 'b']`. This gives `a|b`, and leaves other text alone. */
export function unlisted(text: string): string {
  if (text === "[]") return "";
  return /^\[["']/.test(text) && /["']\]$/.test(text) ? text.slice(2, -2).replace(/["'], ?["']/g, "|") : text;
}

/** The labels in a list. */
export function labels(list: string, separator: string | RegExp): string[] {
  return list ? list.split(separator).map(label).filter(Boolean) : [];
}
