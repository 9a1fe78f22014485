/** The shop's language, or the browser's where the shop's is missing or malformed. */
function locales(language: string | null): string[] {
  try {
    return Intl.getCanonicalLocales(language ?? []);
  } catch {
    return [];
  }
}

/** A price in its currency. With no known currency it is a bare number, never a guess. */
export function formatPrice(
  amount: number,
  currency: string | null | undefined,
  language: string | null,
): string {
  const options: Intl.NumberFormatOptions = /^[a-z]{3}$/i.test(currency ?? "")
    ? { style: "currency", currency: currency ?? undefined }
    : { minimumFractionDigits: 2, maximumFractionDigits: 2 };
  return amount.toLocaleString(locales(language), options);
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
