export type Mark = "." | ",";

/** A number such as 1,234, whose mark may be a decimal or a thousands separator. */
export interface AmbiguousAmount {
  text: string;
  mark: Mark;
  /** With the mark as a thousands separator. */
  whole: number;
}

export interface ParsedAmount {
  amount: number | AmbiguousAmount;
  /** The decimal mark that its spelling proves. */
  decimal: Mark | null;
  currency: string | null;
}

const CODES = new Set(Intl.supportedValuesOf("currency"));

/** Null for a sign that several currencies share. */
const SIGNS = new Map<string, string | null>([
  ...Object.entries({
    "€": "EUR",
    euro: "EUR",
    euros: "EUR",
    "£": "GBP",
    us$: "USD",
    c$: "CAD",
    ca$: "CAD",
    a$: "AUD",
    au$: "AUD",
    nz$: "NZD",
    r$: "BRL",
    hk$: "HKD",
    s$: "SGD",
    mx$: "MXN",
    zł: "PLN",
    kč: "CZK",
    ft: "HUF",
    lei: "RON",
    "₹": "INR",
    "₽": "RUB",
    руб: "RUB",
    "₴": "UAH",
    грн: "UAH",
    "₺": "TRY",
    tl: "TRY",
    "₩": "KRW",
    "₪": "ILS",
    "₫": "VND",
    "฿": "THB",
    "₱": "PHP",
    "₦": "NGN",
    円: "JPY",
    元: "CNY",
    rp: "IDR",
    rm: "MYR",
    r: "ZAR",
    sfr: "CHF",
  }),
  ...["", "$", "¥", "kr", "rs", "fr"].map((sign) => [sign, null] as const),
]);

/** The currency of a sign or code: null when it does not tell, undefined when it is no currency at all. */
export function currencyOf(affix: string): string | null | undefined {
  const sign = affix.replace(/[\s.,:–—-]/g, "").toLowerCase();
  const code = sign.replace(/\p{Sc}/gu, "").toUpperCase();
  if (CODES.has(code)) return code;
  return SIGNS.has(sign) ? SIGNS.get(sign) : /^\p{Sc}$/u.test(sign) ? null : undefined;
}

function other(mark: Mark): Mark {
  return mark === "." ? "," : ".";
}

function parseDigits(digits: string, text: string): Omit<ParsedAmount, "currency"> | null {
  const last = Math.max(digits.lastIndexOf("."), digits.lastIndexOf(","));
  const mark: Mark = digits[last] === "," ? "," : ".";
  const whole = Number(digits.replace(/\D/g, ""));
  // Indian grouping has twos before the last three.
  const isGrouped = (part: string): boolean => /^(\d*|\d{1,3}(\D\d{2,3})*\D\d{3})$/.test(part);
  if (last < 0) return isGrouped(digits) ? { amount: whole, decimal: null } : null;
  const [before, after] = [digits.slice(0, last), digits.slice(last + 1)];
  if (before.includes(mark))
    return isGrouped(digits) && !digits.includes(other(mark))
      ? { amount: whole, decimal: other(mark) }
      : null;
  if (!isGrouped(before) || !/^\d+$/.test(after)) return null;
  if (after.length === 3 && /^[1-9]\d{0,2}$/.test(before))
    return { amount: { text, mark, whole }, decimal: null };
  return { amount: Number(`${before.replace(/\D/g, "")}.${after}`), decimal: mark };
}

/** Reads a price with any separators and any currency sign. Null when it is negative or not a price. */
export function parseAmount(text: string): ParsedAmount | null {
  if (text.length > 40) return null;
  // Price lists end amounts with "/-" in India, and with a footnote's star in Germany.
  const plain = text
    .normalize("NFKC")
    .trim()
    .replace(/ ?(\/[-=]|\*|each)$/i, "");
  if (/^\d([.,]\d+)?e[+-]?0?\d$/i.test(plain))
    return { amount: Number(plain.replace(",", ".")), decimal: null, currency: null };
  const [, prefix = "", digits = "", suffix = ""] =
    /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:[\d.,'’ ]*\d)?)(\D*)$/u.exec(plain) ?? [];
  if (!digits || /[-−–]/.test(prefix) || /^-/.test(suffix)) return null;
  const [first, second] = [currencyOf(prefix.replace("+", "")), currencyOf(suffix)];
  const parsed = first === undefined || second === undefined ? null : parseDigits(digits, text);
  return parsed && { ...parsed, currency: second ?? first ?? null };
}
