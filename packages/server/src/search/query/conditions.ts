import { compatibility, variantFits } from "../../agents/platform/compatibility.js";
import type { PlatformState } from "../../agents/platform/state.js";
import type { Product, Variant } from "../../catalog/model.js";
import type { SearchIndex } from "../index/build-index.js";
import type { OptionKind } from "../index/option-values.js";
import { isStrong, productOf } from "../index/postings.js";
import { tokenize } from "../text/tokenize.js";
import type { Intent } from "./intent.js";

/** A colour or size, or a choice of several, as the catalog spells it. */
interface WantedOption {
  byCode: [code: string, values: ReadonlySet<string>][];
  /** Shops often list each colour as a product of its own, with the colour in the name only. */
  nameTerms: number[][];
}

function wantedOption(kind: OptionKind, values: readonly string[], index: SearchIndex): WantedOption {
  const phrases = values.map(tokenize);
  return {
    byCode: phrases.flatMap((tokens) => [...(index.options.find(kind, tokens) ?? [])]),
    nameTerms:
      kind === "color"
        ? phrases.map((tokens) => tokens.map((token) => index.vocabulary.find(token) ?? -1))
        : [],
  };
}

/** The products that have an unwanted word, unless their name denies it too: "vanity without top". */
function unwantedProducts(words: readonly string[], index: SearchIndex): Uint8Array | null {
  if (words.length === 0) return null;
  const { vocabulary, language, postings, names } = index;
  const unwanted = new Uint8Array(index.prices.length);
  const denials = [...language.cues].flatMap(([word, cue]) =>
    cue === "not" ? (vocabulary.find(word) ?? []) : [],
  );
  for (const word of words) {
    const term = vocabulary.find(word);
    for (const other of new Set([...(term === undefined ? [] : [term]), ...vocabulary.withSameRoot(word)])) {
      for (const posting of postings.get(other)) {
        if (!isStrong(posting)) continue;
        const product = productOf(posting);
        if (!denials.includes(names.before(product, other) ?? -1)) unwanted[product] = 1;
      }
    }
  }
  return unwanted;
}

/** Tests products against everything in an intent but its words, and against the shopper's equipment. */
export class Conditions {
  private readonly options: WantedOption[] = [];
  private readonly unwanted: Uint8Array | null;

  constructor(
    private readonly index: SearchIndex,
    private readonly intent: Intent,
    private readonly platform: PlatformState | undefined,
  ) {
    if (intent.colors) this.options.push(wantedOption("color", intent.colors, index));
    if (intent.sizes) this.options.push(wantedOption("size", intent.sizes, index));
    this.unwanted = unwantedProducts(intent.without ?? [], index);
  }

  accepts(position: number): boolean {
    if (this.unwanted?.[position] || !this.affords(this.index.prices[position] ?? Number.NaN)) return false;
    const product = this.index.catalog.products[position];
    if (!product || product.id === this.intent.exceptId) return false;
    if (!this.sells(product) || compatibility(product, this.platform) === false) return false;
    if (!this.options.every((option) => this.offers(product, position, option))) return false;
    return (
      (this.options.length === 0 && !this.platform) ||
      product.variants.length === 0 ||
      product.variants.some((variant) => this.suits(variant))
    );
  }

  /** The variant that has the wanted colour and size and fits the equipment, one in stock if possible. Null when any would do. */
  variantOf(product: Product): Variant | null {
    const onlySomeFit = product.variants.some((variant) => !variantFits(variant, this.platform));
    const chosen = product.variants.filter(
      (variant) =>
        this.suits(variant) &&
        (onlySomeFit ||
          this.options.some(({ byCode }) => byCode.some(([code]) => Object.hasOwn(variant.options, code)))),
    );
    return chosen.find(({ inStock }) => inStock) ?? chosen[0] ?? null;
  }

  private sells({ price, regularPrice, inStock }: Product | Variant): boolean {
    if ((this.intent.inStock && !inStock) || (this.intent.onSale && regularPrice === null)) return false;
    return this.affords(price ?? Number.NaN);
  }

  private affords(price: number): boolean {
    const { minPrice: min, maxPrice: max } = this.intent;
    if (Number.isNaN(price)) return !min && !max;
    if (min && (min.inclusive ? price < min.amount : price <= min.amount)) return false;
    return !max || (max.inclusive ? price <= max.amount : price < max.amount);
  }

  private offers({ attributes }: Product, position: number, { byCode, nameTerms }: WantedOption): boolean {
    for (const [code, values] of byCode) {
      if (Object.hasOwn(attributes, code) && attributes[code]?.some((value) => values.has(value)))
        return true;
    }
    return nameTerms.some((terms) =>
      terms.every((term) => this.index.names.before(position, term) !== undefined),
    );
  }

  /** Red and M must be one variant, not a red S and a blue M. */
  private suits(variant: Variant): boolean {
    for (const { byCode } of this.options) {
      let varies = false;
      let matches = false;
      for (const [code, values] of byCode) {
        const value = variant.options[code];
        varies ||= typeof value === "string";
        matches ||= value !== undefined && values.has(value);
      }
      if (varies && !matches) return false;
    }
    return this.sells(variant) && variantFits(variant, this.platform);
  }
}
