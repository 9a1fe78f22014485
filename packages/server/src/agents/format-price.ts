import type { Website } from "../engine/website.js";

const formats = new WeakMap<Website, Record<"whole" | "exact" | "number", Intl.NumberFormat>>();

function createFormat(
  website: Website,
  least: number,
  most: number,
  currency?: string | null,
): Intl.NumberFormat {
  const language = website.language ?? website.catalog?.data.language ?? "en";
  const plain = { minimumFractionDigits: least, maximumFractionDigits: most };
  try {
    return new Intl.NumberFormat(language, currency ? { ...plain, style: "currency", currency } : plain);
  } catch {
    // A file's malformed language or currency must not fail a shopper's turn.
    return new Intl.NumberFormat("en", plain);
  }
}

function formatsOf(website: Website): Record<"whole" | "exact" | "number", Intl.NumberFormat> {
  const currency = website.catalog?.data.currency;
  const found = formats.get(website) ?? {
    whole: createFormat(website, 0, 0, currency),
    exact: createFormat(website, 2, 3, currency),
    number: createFormat(website, 0, 3),
  };
  formats.set(website, found);
  return found;
}

/**
 * A price as the website's shoppers write it: "$50", "49,90 zł". Without a known currency it is the bare
 * number, where only cents show that "6.00" is a price; a `round` one, such as a band's bound, needs none.
 */
export function formatPrice(amount: number, website: Website, form: "round" | "cents" = "round"): string {
  const { whole, exact } = formatsOf(website);
  const needsCents = form === "cents" && !website.catalog?.data.currency;
  return (Number.isInteger(amount) && !needsCents ? whole : exact).format(amount);
}

export function formatNumber(value: number, website: Website): string {
  return formatsOf(website).number.format(value);
}
