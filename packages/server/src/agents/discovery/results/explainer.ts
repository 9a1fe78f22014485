import type { ProductCard } from "@aislewire/protocol";
import type { Condition } from "../../../catalog/product-type.js";
import type { Website } from "../../../engine/website.js";
import { type Phrases, say } from "../../../phrases/index.js";
import { productCard } from "../../cards.js";
import { formatPrice } from "../../format-price.js";
import { platformName, variantFits } from "../../platform/compatibility.js";
import { isFlagValue, withoutPrompt } from "../derive/vocabulary.js";
import { leadingNumber, SUITED_SCORE, variantOf } from "../facts/fact-index.js";
import { isWithin } from "../facts/selector.js";
import { factKey, nameKey } from "../facts/spelling.js";
import type { Judge, Match, Wish } from "./rank.js";

const LISTED_VALUES = 6;

/** "Glass Mug" says all that "Mug" does. */
function withoutRepeats(wishes: readonly Wish[]): Wish[] {
  const keys = wishes.map(({ answer }) =>
    answer.rule.every(({ kind }) => kind === "name") ? ` ${nameKey(answer.answer)} ` : null,
  );
  return wishes.filter((_, at) => {
    const key = keys[at];
    return !key || !keys.some((other) => other !== key && other?.includes(key));
  });
}

/** Puts matches into words. Each value that it quotes is read from the product, in the product's spelling. */
export class Explainer {
  constructor(
    private readonly website: Website,
    private readonly judge: Judge,
  ) {}

  say(key: keyof Phrases, values?: Record<string, string | number>): string {
    return say(this.website.phrases, key, values);
  }

  aboutPlatform(key: keyof Phrases): string {
    const { platform } = this.judge;
    return this.say(key, { platform: platform ? platformName(platform) : "" });
  }

  met(match: Match): Wish[] {
    return this.judge.wishes.filter(({ units }) => units.has(match.unit));
  }

  /** The common card fields, with the variant that the answers select. */
  card(match: Match, isNamed = false): ProductCard {
    const { entry, unit } = match;
    const card = productCard(entry.product, this.judge.selector.index.catalog);
    const variant = variantOf(entry, unit);
    if (!variant) return card;
    const selects = ({ answer, units }: Wish): boolean =>
      answer.rule.some((test) => "code" in test && Object.hasOwn(variant.options, test.code)) ||
      entry.product.variants.some((_, offset) => !units.has(entry.start + offset));
    if (!isNamed && !this.fitsInPart(match) && !this.met(match).some(selects)) return card;
    const { sku, options, externalId } = variant;
    const price = this.priceOf(unit);
    const variant_match = {
      sku,
      options: { ...options },
      price,
      in_stock: match.inStock,
      external_id: externalId,
    };
    return { ...card, variant_match };
  }

  /** Whether it fits the platform in some of its variants only. */
  fitsInPart({ compatible, entry }: Match): boolean {
    return !!compatible && entry.product.variants.some((other) => !variantFits(other, this.judge.platform));
  }

  /** A sentence on the platform that it fits, and in which variant if that matters. */
  fitSentence(match: Match): string {
    const { platform } = this.judge;
    const variant = variantOf(match.entry, match.unit)?.sku;
    return platform && variant && this.fitsInPart(match)
      ? this.say("whyVariant", { platform: platformName(platform), variant })
      : `${this.aboutPlatform("reasonFits")}.`;
  }

  /** Whether the product has another value than a wish's, and does not merely lack one. */
  contradicts(match: Match, { answer, units }: Wish): boolean {
    if (units.has(match.unit)) return false;
    return answer.rule.some(
      (test) => test.kind === "category" || this.valuesOf(match, test, false).length > 0,
    );
  }

  /** Why the product meets these wishes, after the platform that it fits. */
  reasons(match: Match, wishes: readonly Wish[] = this.met(match), withPlatform = true): string[] {
    const reasons = withoutRepeats(wishes).flatMap(
      (wish) => wish.answer.reason ?? wish.answer.rule.map((test) => this.reason(match, wish, test)),
    );
    if (withPlatform && match.compatible) reasons.unshift(this.aboutPlatform("reasonFits"));
    return [...new Set(reasons)];
  }

  /** What speaks for a product whatever the answers. */
  merits({ entry, inStock }: Match): string[] {
    const { reviews } = entry.product;
    return [
      ...(inStock ? [this.say("reasonInStock")] : []),
      ...(reviews ? [this.say("reasonRating", { rating: reviews.average })] : []),
    ];
  }

  /** One sentence on how much of what was asked the product meets. */
  summary(match: Match): string {
    const total = this.judge.wishes.length;
    if (total === 0) return match.compatible ? this.fitSentence(match) : this.say("whyNoPreferences");
    const met = this.met(match);
    if (met.length === 0) return this.say("whyNone");
    const answers = withoutRepeats(met)
      .map((wish) => this.nameOf(wish))
      .join("; ");
    return this.say(met.length === total ? "whyAll" : "whySome", { answers, met: met.length, total });
  }

  /** An answer, with its question's summary where it would mean nothing alone: "Yes", "32". */
  nameOf({ question, answer }: Wish): string {
    const isBand = answer.rule.some(({ kind }) => kind === "price" || kind === "range");
    const isBare =
      isFlagValue(answer.answer) || !/\p{L}{3}/u.test(answer.answer) || (isBand && /\d/.test(answer.answer));
    return isBare && question.summary
      ? this.say("reasonFact", { name: question.summary, value: answer.answer })
      : answer.answer;
  }

  /** One sentence for each wish that the product does not meet. */
  misses(match: Match): string[] {
    return this.judge.wishes
      .filter(({ units }) => !units.has(match.unit))
      .map((wish) => this.miss(match, wish));
  }

  private miss(match: Match, wish: Wish): string {
    const { entry, unit } = match;
    const { answer } = wish.answer;
    const elsewhere = wish.units.next(entry.start);
    if (elsewhere >= 0 && elsewhere < entry.end) return this.say("missTogether", { answer });
    const failed = wish.answer.rule.find((test) => !this.judge.selector.where(test).has(unit));
    const price = this.priceOf(unit);
    if (failed?.kind === "price" && price !== null)
      return this.say("missPrice", { answer, price: formatPrice(price, this.website, "cents") });
    if (failed?.kind === "name") return this.say("missName", { answer });
    if (failed?.kind === "category") return this.say("missCategory", { answer });
    if (failed && ["attribute", "range", "vendor", "type"].includes(failed.kind)) {
      // Of a one-condition rule no variant has the value, so all that are sold can be listed.
      const values = this.valuesOf(match, failed, wish.answer.rule.length === 1);
      const value = values.slice(0, LISTED_VALUES).join(", ") + (values.length > LISTED_VALUES ? ", …" : "");
      if (value) return this.say("missFact", { answer, name: this.fieldName(failed), value });
    }
    return this.say("missUnlisted", { answer });
  }

  private reason(match: Match, wish: Wish, test: Condition): string {
    if (test.kind === "sku") return this.say("reasonPicked", { answer: wish.answer.answer });
    if (test.kind === "name") {
      const { selector } = this.judge;
      const value = test.anyOf.find((text) =>
        selector.where({ kind: "name", anyOf: [text] }).has(match.unit),
      );
      return this.say("reasonName", { value: value ?? wish.answer.answer });
    }
    if (test.kind === "price")
      return this.say("reasonPrice", {
        price: formatPrice(this.priceOf(match.unit) ?? 0, this.website, "cents"),
      });
    const own = this.matchingValue(match, test);
    // An attribute that the product does not have was met through a tag.
    const adopted =
      test.kind === "attribute" && !own && this.matchingValue(match, { kind: "tag", anyOf: test.anyOf });
    const value = own ?? (adopted || wish.answer.answer);
    if (test.kind === "tag" || adopted) return this.say("reasonTag", { value });
    if (test.kind === "useCase") return this.say("reasonUse", { value });
    return this.say("reasonFact", { name: this.fieldName(test), value });
  }

  private matchingValue(match: Match, test: Exclude<Condition, { kind: "price" }>): string | undefined {
    const { catalog } = this.judge.selector.index;
    if (test.kind === "category")
      return catalog.categoriesOf(match.entry.product).find(({ id }) => test.anyOf.includes(id))?.name;
    const values = this.valuesOf(match, test, false);
    if (test.kind === "range") return values.find((value) => isWithin(leadingNumber(value), test));
    const wanted = new Set(test.anyOf.map(factKey));
    return values.find((value) => wanted.has(factKey(value)));
  }

  private valuesOf({ entry, unit }: Match, test: Condition, ofAllVariants: boolean): readonly string[] {
    const { product } = entry;
    if (test.kind === "tag") return product.tags;
    if (test.kind === "vendor") return product.vendor ? [product.vendor] : [];
    if (test.kind === "type") return product.type ? [product.type] : [];
    if (test.kind === "useCase")
      return product.useCases.filter(({ score }) => score >= SUITED_SCORE).map(({ name }) => name);
    if (!("code" in test)) return [];
    const { code } = test;
    const shared = Object.hasOwn(product.attributes, code) ? (product.attributes[code] ?? []) : [];
    const variant = variantOf(entry, unit);
    if (!variant) return shared;
    const values = (ofAllVariants ? product.variants : [variant]).flatMap(
      ({ options }) => (Object.hasOwn(options, code) && options[code]) || shared,
    );
    return [...new Set(values)];
  }

  private fieldName(test: Condition): string {
    if ("code" in test) return withoutPrompt(this.judge.selector.index.catalog.attributeName(test.code));
    return this.say(
      test.kind === "vendor" ? "labelBrand" : test.kind === "type" ? "labelType" : "labelCategory",
    );
  }

  private priceOf(unit: number): number | null {
    const price = this.judge.selector.index.prices[unit] ?? Number.NaN;
    return Number.isNaN(price) ? null : price;
  }
}
