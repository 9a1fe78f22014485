import type { FitEvaluationFrame, ProductCard } from "@aislewire/protocol";
import type { Website } from "../../../engine/website.js";
import { compatibility } from "../../platform/compatibility.js";
import type { Entry } from "../facts/fact-index.js";
import type { UnitSet } from "../facts/unit-set.js";
import { Explainer } from "./explainer.js";
import type { Judge, Match } from "./rank.js";

function isBlind(match: Match, judge: Judge): boolean {
  return judge.wishes.length === 0 && match.compatible === null;
}

/** With neither a preference nor a platform to go by, a product can only be judged by its stock and its rating. */
function fitScore(match: Match, judge: Judge, words: Explainer, threshold: number): number {
  if (match.compatible === false) return 0;
  // The right colour and price do not make up for the wrong size, or a part for another model.
  if (judge.wishes.some((wish) => wish.question.isDecisive && words.contradicts(match, wish)))
    return Math.floor(match.score * threshold * 1000) / 1000;
  if (!isBlind(match, judge)) return match.score;
  const { reviews } = match.entry.product;
  if (!match.inStock) return 0;
  return reviews ? Math.round(reviews.average * 200) / 1000 : threshold;
}

function explain(match: Match, isGoodFit: boolean, judge: Judge, words: Explainer): string {
  const weak = isGoodFit ? [] : words.met(match).filter((wish) => judge.degree(wish, match.entry) < 1);
  const sentences: string[] = [];
  if (match.compatible === false) {
    const hasOther = compatibility(match.entry.product, judge.platform);
    sentences.push(words.aboutPlatform(hasOther ? "missPlatformVariant" : "missPlatform"));
  } else if (weak.length === 0) {
    if (match.compatible && judge.wishes.length > 0) sentences.push(words.fitSentence(match));
    sentences.push(words.summary(match));
  }
  if (isBlind(match, judge)) sentences.push(...words.merits(match).map((merit) => `${merit}.`));
  sentences.push(
    ...words.misses(match),
    ...weak.map(({ answer }) => words.say("missWeak", { answer: answer.answer })),
  );
  if (!match.inStock) sentences.push(words.say("missStock"));
  return sentences.join(" ");
}

/** What the other product has that the current one lacks. */
function advantages(other: Match, current: Match, judge: Judge, words: Explainer): string[] {
  const met = words.met(other);
  const gained = met.filter(({ units }) => !units.has(current.unit));
  const stronger = met.filter(
    (wish) => !gained.includes(wish) && judge.degree(wish, other.entry) > judge.degree(wish, current.entry),
  );
  const found = [
    ...words.reasons(other, gained, !current.compatible),
    ...stronger.map(({ answer }) => words.say("reasonBetterSuited", { answer: answer.answer })),
  ];
  if (found.length > 0) return found;
  if (current.compatible === false) return [words.aboutPlatform("reasonUniversal")];
  const rating = other.entry.product.reviews?.average ?? 0;
  if (other.inStock && !current.inStock) found.push(words.say("reasonInStock"));
  if (rating > (current.entry.product.reviews?.average ?? 0))
    found.push(words.say("reasonRating", { rating }));
  return found;
}

/** The product at its best. A named variant is judged itself when it does not fit, or when no other is better. */
function currentMatch(judge: Judge, entry: Entry, variantSku: string | undefined): Match {
  const { selector, platform } = judge;
  const own = selector.of([entry]);
  const fitting = selector.usableWith(platform, own);
  const best = judge.match(entry, fitting.isEmpty ? own : fitting);
  if (variantSku === undefined) return best;
  const named = selector.meeting([{ kind: "sku", anyOf: [variantSku] }], own);
  if (named.and(fitting).isEmpty) return { ...judge.match(entry, named), compatible: false };
  const itself = judge.match(entry, named.and(fitting));
  return itself.score >= best.score ? itself : best;
}

export function evaluateFit(
  website: Website,
  judge: Judge,
  entry: Entry,
  pool: UnitSet,
  variantSku?: string,
): FitEvaluationFrame {
  const { selector } = judge;
  const words = new Explainer(website, judge);
  const threshold = website.fitThreshold;
  const own = selector.of([entry]);
  const current = currentMatch(judge, entry, variantSku);
  const score = fitScore(current, judge, words, threshold);
  const others = selector.usableWith(judge.platform, pool).without(own);
  // In place of a variant that does not fit, the nearest thing is one that does.
  const sisters = current.compatible === false ? selector.usableWith(judge.platform, own) : null;
  const isAlone = sisters?.isEmpty && others.isEmpty;
  const isGoodFit = current.compatible !== false && score >= threshold;
  const explanation =
    explain(current, isGoodFit, judge, words) + (isAlone ? ` ${words.say("whyNoAlternative")}` : "");

  const alternative = (): ProductCard | null => {
    if (isGoodFit && (score >= 1 || judge.wishes.length === 0)) return null;
    const sister = sisters && judge.winner(sisters);
    const other =
      sister && fitScore(sister, judge, words, threshold) >= threshold ? sister : judge.winner(others);
    const otherScore = other ? fitScore(other, judge, words, threshold) : 0;
    if (!other || otherScore <= score || otherScore < threshold) return null;
    const reasons = words.reasons(other);
    return {
      ...words.card(other),
      score: otherScore,
      match_reasons: reasons.length > 0 ? reasons : words.merits(other),
      why_better_for_you: advantages(other, current, judge, words),
      tags: isGoodFit ? [] : [{ value: words.say("tagTopPick"), type: "recommended" }],
    };
  };
  const tag = isGoodFit
    ? { value: words.say("tagGoodFit"), type: "recommended" }
    : { value: words.say("tagPoorFit"), type: "warning" };
  return {
    type: "fit_evaluation",
    current_product: { ...words.card(current, variantSku !== undefined), tags: [tag] },
    fit_evaluation: {
      is_good_fit: isGoodFit,
      fit_score: score,
      fit_threshold: threshold,
      compatible: current.compatible,
    },
    fit_explanation: {
      why_good_fit: isGoodFit ? explanation : null,
      why_not_good_fit: isGoodFit ? null : explanation,
    },
    alternative: alternative(),
    fallback_reason: isBlind(current, judge) ? "no_preferences" : null,
  };
}
