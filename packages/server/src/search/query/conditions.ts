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
function unwantedProducts(words: readonly string[], index: SearchIndex): Set<number> {
  const { vocabulary, language, postings, names } = index;
  const unwanted = new Set<number>();
  for (const word of words) {
    const term = vocabulary.find(word);
    for (const other of new Set([...(term === undefined ? [] : [term]), ...vocabulary.withSameRoot(word)])) {
      for (const posting of postings.get(other)) {
        if (!isStrong(posting)) continue;
        const name = names.get(productOf(posting));
        const before = vocabulary.spelling(name[name.indexOf(other) - 1] ?? -1);
        if (language.cues.get(before) !== "not") unwanted.add(productOf(posting));
      }
    }
  }
  return unwanted;
}

/** Tests products against everything in an intent but its words, and against the shopper's equipment. */
export class Conditions {
  private readonly options: WantedOption[] = [];
  private readonly unwanted: ReadonlySet<number>;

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
    const product = this.index.catalog.products[position];
    if (!product || product.id === this.intent.exceptId || this.unwanted.has(position)) return false;
    if (!this.sells(product) || compatibility(product, this.platform) === false) return false;
    if (!this.options.every((option) => this.offers(product, position, option))) return false;
    return (
      this.options.length === 0 ||
      product.variants.length === 0 ||
      product.variants.some((variant) => this.suits(variant))
    );
  }

  /** The variant in the wanted colour and size, one in stock if possible. Null when neither was asked for. */
  variantOf(product: Product): Variant | null {
    const chosen = product.variants.filter(
      (variant) =>
        this.suits(variant) &&
        this.options.some(({ byCode }) => byCode.some(([code]) => Object.hasOwn(variant.options, code))),
    );
    return chosen.find(({ inStock }) => inStock) ?? chosen[0] ?? null;
  }

  private sells({ price, regularPrice, inStock }: Product | Variant): boolean {
    const { minPrice: min, maxPrice: max } = this.intent;
    if ((this.intent.inStock && !inStock) || (this.intent.onSale && regularPrice === null)) return false;
    if (price === null) return !min && !max;
    if (min && (min.inclusive ? price < min.amount : price <= min.amount)) return false;
    return !max || (max.inclusive ? price <= max.amount : price < max.amount);
  }

  private offers({ attributes }: Product, position: number, { byCode, nameTerms }: WantedOption): boolean {
    for (const [code, values] of byCode) {
      if (Object.hasOwn(attributes, code) && attributes[code]?.some((value) => values.has(value)))
        return true;
    }
    return nameTerms.some((terms) => terms.every((term) => this.index.names.get(position).includes(term)));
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
