import type { AuthoredAnswer, Condition } from "../../../catalog/product-type.js";
import type { Website } from "../../../engine/website.js";
import { say } from "../../../phrases/index.js";
import { formatPrice } from "../../format-price.js";
import type { Fact } from "../facts/fact-index.js";
import type { Choice } from "../tree.js";
import { answerId, type Facet, NO_PREFERENCE_ID, PRICE_QUESTION_ID } from "./facets.js";
import { type Band, boundsOf } from "./price-bands.js";
import { TRAITS } from "./traits.js";
import { isAudience, isMeasure, isPrompt } from "./vocabulary.js";

const LABELS = {
  category: "labelCategory",
  type: "labelType",
  vendor: "labelBrand",
  useCase: "labelUse",
  tag: "labelTag",
  attribute: "labelType",
} as const;

/** Lower-cases a name for the middle of a sentence, but not "USB", "iPhone" or a German noun. */
function inSentence(name: string, website: Website): string {
  if (/^de\b/i.test(website.language ?? "")) return name;
  return name.replace(/(?<!\p{L})\p{Lu}\p{Ll}+(?!\p{L})/gu, (word) => word.toLowerCase());
}

/** The question about a facet, or for null about the price. */
export function heading(facet: Facet | null, website: Website): Choice["question"] {
  const { phrases } = website;
  const { ask, weight } = TRAITS[facet?.topic ?? "price"];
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
  const summary = name.replace(/\s?[?:]$/, "");
  const phrase = facet.topic === "other" && isMeasure(name) ? "askMeasure" : ask;
  const question = isPrompt(name) ? name : say(phrases, phrase, { name: inSentence(summary, website) });
  return { id: facet.id, question, summary, weight };
}

/** Rewords "What are you looking for?" where its answers, or the same words just before, call for it. */
export function kindQuestion(facts: readonly Fact[], path: readonly Choice[], { phrases }: Website): string {
  if (facts.every(({ label }) => isAudience(label))) return say(phrases, "askAudience");
  const earlier = path.findLast(({ answer }) =>
    answer.rule.some(({ kind }) => kind === "category" || kind === "type"),
  );
  return say(phrases, earlier && !isAudience(earlier.answer.answer) ? "askKindAgain" : "askKind");
}

function answer(id: number, text: string, rule: Condition[]): AuthoredAnswer {
  return { id, answer: text, explanation: null, examples: null, next: null, rule, reason: null };
}

export function noPreference(website: Website): AuthoredAnswer {
  return answer(NO_PREFERENCE_ID, say(website.phrases, "noPreference"), []);
}

export function factAnswer({ field }: Facet, fact: Fact): AuthoredAnswer {
  const { kind, code } = field;
  const anyOf = [fact.label];
  const condition: Condition =
    kind === "category"
      ? { kind, anyOf: [Number(fact.key)] }
      : kind === "attribute"
        ? { kind, code, anyOf }
        : { kind, anyOf };
  return answer(answerId(field, fact), fact.label, [condition]);
}

export function bandAnswer(band: Band, website: Website): AuthoredAnswer {
  const phrase = band.from === null ? "priceUnder" : band.to === null ? "priceFrom" : "priceBetween";
  const bounds = { min: formatPrice(band.from ?? 0, website), max: formatPrice(band.to ?? 0, website) };
  return answer(band.id, say(website.phrases, phrase, bounds), [{ kind: "price", ...boundsOf(band) }]);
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
    return Number.isNaN(fact.number) ? { fact, group: 2, rank: 0 } : { fact, group: 1, rank: fact.number };
  });
  keyed.sort(
    (a, b) =>
      a.group - b.group ||
      a.rank - b.rank ||
      (a.fact.label.toLowerCase() < b.fact.label.toLowerCase() ? -1 : 1),
  );
  return keyed.map(({ fact }) => fact);
}
