import { CatalogError, quoted } from "../catalog-error.js";
import type { CatalogSettings } from "../settings.js";
import type { Warnings } from "../warnings.js";
import { type AmbiguousAmount, currencyOf, type Mark, parseAmount } from "./amount.js";
import { isBlank } from "./flags.js";
import { SaleCalendar, type SalePeriod } from "./sale-calendar.js";

type Amount = number | AmbiguousAmount | null;

/** A row's price cells. */
export interface OfferText {
  price: string;
  /** A higher, former price. */
  compareAt?: string;
  /** A lower price, which replaces `price` during `period`. */
  sale?: string;
  period?: SalePeriod;
  currency?: string;
}

/** A row's prices, which can be settled only once the whole file has shown how it writes numbers and dates. */
export interface Offer {
  row: number;
  price: Amount;
  compareAt: Amount;
  sale: Amount;
  period: SalePeriod | null;
  currency: string | null;
}

export interface Price {
  price: number | null;
  regularPrice: number | null;
}

export const NO_PRICE: Price = { price: null, regularPrice: null };

/** Reads the prices of one file. */
export class Prices {
  readonly calendar: SaleCalendar;
  private readonly decimals = new Set<Mark>();
  private readonly currencies = new Map<string, number>();

  constructor(
    private readonly settings: CatalogSettings,
    private readonly warnings: Warnings,
    now: number,
  ) {
    this.calendar = new SaleCalendar(now, settings.dateOrder, warnings);
  }

  /** The configured currency, or else the file's commonest. */
  get currency(): string | null {
    const ranked = [...this.currencies].sort(
      ([a, countA], [b, countB]) => countB - countA || (a < b ? -1 : 1),
    );
    return this.settings.currency?.toUpperCase() ?? ranked[0]?.[0] ?? null;
  }

  read(row: number, text: OfferText): Offer {
    let currency = (text.currency && currencyOf(text.currency)) || null;
    const amount = (cell = ""): Amount => {
      if (isBlank(cell)) return null;
      const parsed = parseAmount(cell);
      if (!parsed) this.warnings.add("not a price, so it was left out.", row, cell);
      if (parsed?.decimal) this.decimals.add(parsed.decimal);
      currency ??= parsed?.currency ?? null;
      return parsed?.amount ?? null;
    };
    const [price, compareAt, sale] = [amount(text.price), amount(text.compareAt), amount(text.sale)];
    const known = (date = ""): string => (isBlank(date) || date.startsWith("0000") ? "" : date);
    const [from, to] = [known(text.period?.from), known(text.period?.to)];
    this.calendar.observe(from);
    this.calendar.observe(to);
    if (currency) this.currencies.set(currency, (this.currencies.get(currency) ?? 0) + 1);
    return {
      row,
      price,
      compareAt,
      sale,
      period: from || to ? { ...text.period, from, to } : null,
      currency,
    };
  }

  /** What an offer costs today. */
  settle(offer: Offer): Price {
    if (
      offer.currency &&
      (this.settings.currency || this.currencies.size > 1) &&
      offer.currency !== this.currency
    ) {
      this.warnings.add(
        `the price was left out, because it is not in ${this.currency}.`,
        offer.row,
        offer.currency,
      );
      return NO_PRICE;
    }
    const listed = this.value(offer.price, offer);
    const sale = this.value(offer.sale, offer);
    const onSale =
      sale && (!listed || sale < listed) && (!offer.period || this.calendar.isOn(offer.period, offer.row));
    const former = this.value(offer.compareAt, offer);
    const price = onSale ? sale : listed;
    if (price === 0) this.warnings.add("a price of 0 was read as no price.", offer.row);
    if (!price) return NO_PRICE;
    const regular = Math.max(listed ?? 0, former ?? 0);
    return { price, regularPrice: regular > price ? regular : null };
  }

  private value(amount: Amount, offer: Offer): number | null {
    if (amount === null || typeof amount === "number") return amount;
    const decimal = this.settings.decimal ?? (this.decimals.size === 1 ? [...this.decimals][0] : undefined);
    if (decimal) return amount.mark === decimal ? amount.whole / 1000 : amount.whole;
    const currency = offer.currency ?? this.settings.currency;
    if (currency) return hasThreeDecimals(currency) ? amount.whole / 1000 : amount.whole;
    if (/\p{Sc}/u.test(amount.text)) return amount.whole;
    throw new CatalogError(
      this.warnings.file,
      `the price ${quoted(amount.text)} can mean ${amount.whole} or ${amount.whole / 1000}, and the other prices do not show which. Write it with its decimals, or set "decimal" to "." or ",".`,
      offer.row,
    );
  }
}

function hasThreeDecimals(currency: string): boolean {
  return /^(BHD|IQD|JOD|KWD|LYD|OMR|TND)$/i.test(currency);
}
