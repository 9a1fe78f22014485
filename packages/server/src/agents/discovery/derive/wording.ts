import type { AuthoredAnswer, Condition } from "../../../catalog/product-type.js";
import type { Website } from "../../../engine/website.js";
import { say } from "../../../phrases/index.js";
import { formatNumber, formatPrice } from "../../format-price.js";
import type { Fact } from "../facts/fact-index.js";
import type { Choice } from "../tree.js";
import { type Band, MEASURES, PRICES } from "./bands.js";
import { answerId, type Facet, NO_PREFERENCE_ID, PRICE_QUESTION_ID } from "./facets.js";
import { magnitude, namesMeasure, withUnitApart } from "./measures.js";
import { TRAITS } from "./traits.js";
import { categoryIdsOf } from "./twin-categories.js";
import { isAudience, isPrompt, withoutPrompt } from "./vocabulary.js";

const LABELS = {
  category: "labelCategory",
  type: "labelType",
  vendor: "labelBrand",
  useCase: "labelUse",
  tag: "labelTag",
  attribute: "labelType",
  name: "labelProduct",
} as const;
const ACRONYM = /\b(abv|cpu|gpu|ram|ssd|hdd|os|usb|led|spf|ibu|dpi)\b/gi;

/** Lower-cases a name for the middle of a sentence, but not "USB", "iPhone" or a German noun. */
function inSentence(name: string, website: Website): string {
  if (/^de\b/i.test(website.language ?? "")) return name;
  return name
    .replace(/(?<![\p{L}(])\p{Lu}\p{Ll}+(?!\p{L})/gu, (word) => word.toLowerCase())
    .replace(ACRONYM, (word) => word.toUpperCase());
}

/** The question about a facet, or for null about the price. */
export function heading(facet: Facet | null, website: Website): Choice["question"] {
  const { phrases } = website;
  const { ask, weight, isDecisive } = TRAITS[facet?.topic ?? "price"];
  if (!facet)
    return {
      id: PRICE_QUESTION_ID,
      question: say(phrases, ask),
      summary: say(phrases, "labelPrice"),
      weight,
    };
  const name =
    facet.name?.replaceAll("_", " ") ??
    say(phrases, facet.topic === "color" ? "labelColor" : LABELS[facet.field.kind]);
  const summary = withoutPrompt(name);
  const phrase = facet.topic === "other" && namesMeasure(name) ? "askMeasure" : ask;
  const question = isPrompt(name)
    ? name
    : say(phrases, phrase, { name: inSentence(withUnitApart(summary), website) });
  return { id: facet.id, question, summary, weight, isDecisive };
}

/** Rewords "What are you looking for?" where its answers, or the same words just before, call for it. */
export function kindQuestion(facts: readonly Fact[], path: readonly Choice[], { phrases }: Website): string {
  if (facts.every(({ label }) => isAudience(label))) return say(phrases, "askAudience");
  const earlier = path.findLast(({ answer }) =>
    answer.rule.some(({ kind }) => kind === "category" || kind === "type" || kind === "name"),
  );
  return say(phrases, earlier && !isAudience(earlier.answer.answer) ? "askKindAgain" : "askKind");
}

function answer(id: number, text: string, rule: Condition[]): AuthoredAnswer {
  return { id, answer: text, explanation: null, examples: null, next: null, rule, reason: null };
}

export function noPreference(website: Website): AuthoredAnswer {
  return answer(NO_PREFERENCE_ID, say(website.phrases, "noPreference"), []);
}

export function factAnswer({ field, topic }: Facet, fact: Fact): AuthoredAnswer {
  const { kind, code } = field;
  // What is made for everyone is made for him and for her too.
  const unisex =
    topic === "audience" && /^((fe)?male|(wo)?m[ae]n|lady)$/.test(fact.key) && field.facts.get("unisex");
  const anyOf = unisex ? [fact.label, unisex.label] : [fact.label];
  const condition: Condition =
    kind === "category"
      ? { kind, anyOf: categoryIdsOf(fact) }
      : kind === "attribute"
        ? { kind, code, anyOf }
        : { kind, anyOf };
  return answer(answerId(field, fact), fact.label, [condition]);
}

/** A band of a numeric attribute, or for null of the price. */
export function bandAnswer(facet: Facet | null, band: Band, website: Website): AuthoredAnswer {
  const phrase = band.from === null ? "priceUnder" : band.to === null ? "priceFrom" : "priceBetween";
  const unit = facet?.scale?.unit ?? "";
  const write = (bound: number | null): string =>
    facet ? formatNumber(bound ?? 0, website) + unit : formatPrice(bound ?? 0, website);
  const condition: Condition = facet
    ? { kind: "range", code: facet.field.code, ...MEASURES.bounds(band) }
    : { kind: "price", ...PRICES.bounds(band) };
  return answer(band.id, say(website.phrases, phrase, { min: write(band.from), max: write(band.to) }), [
    condition,
  ]);
}

/** The place of a clothing size, with M at 0, or NaN. */
function sizeRank(key: string): number {
  const [, count, extras = "", base = ""] =
    /^(\d)?(x*)(s|m|l)$/.exec(key.replace(/extra/g, "x").replace(/[ -]|mall|edium|arge/g, "")) ?? [];
  if (!base || (count && !extras)) return Number.NaN;
  return ("sml".indexOf(base) - 1) * (1 + Number(count ?? extras.length));
}

/** Clothing sizes and numbers rise; the rest is alphabetical, so that the order outlives changes of stock. */
export function inReadingOrder(facts: readonly Fact[]): Fact[] {
  const keyed = facts.map((fact) => {
    const size = sizeRank(fact.key);
    if (!Number.isNaN(size)) return { fact, group: 0, rank: size };
    return Number.isNaN(fact.number)
      ? { fact, group: 2, rank: 0 }
      : { fact, group: 1, rank: magnitude(fact) };
  });
  keyed.sort(
    (a, b) =>
      a.group - b.group ||
      a.rank - b.rank ||
      (a.fact.label.toLowerCase() < b.fact.label.toLowerCase() ? -1 : 1),
  );
  return keyed.map(({ fact }) => fact);
}
