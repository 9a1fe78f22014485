import type { Website } from "../engine/website.js";

const formats = new WeakMap<Website, { whole: Intl.NumberFormat; exact: Intl.NumberFormat }>();

function createFormat(website: Website, whole: boolean): Intl.NumberFormat {
  const currency = website.catalog?.data.currency;
  const language = website.language ?? website.catalog?.data.language ?? "en";
  const digits = whole ? 0 : 2;
  const plain = { minimumFractionDigits: digits, maximumFractionDigits: whole ? 0 : 3 };
  try {
    return new Intl.NumberFormat(language, currency ? { ...plain, style: "currency", currency } : plain);
  } catch {
    // A file's malformed language or currency must not fail a shopper's turn.
    return new Intl.NumberFormat("en", plain);
  }
}

/** A price as the website's shoppers write it: "$50", "49,90 zł". Without a known currency, the bare number. */
export function formatPrice(amount: number, website: Website): string {
  let format = formats.get(website);
  if (!format) {
    format = { whole: createFormat(website, true), exact: createFormat(website, false) };
    formats.set(website, format);
  }
  return (Number.isInteger(amount) ? format.whole : format.exact).format(amount);
}
