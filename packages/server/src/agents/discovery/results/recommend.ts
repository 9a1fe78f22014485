import type { ProductCard, RecommendationsFrame } from "@aislewire/protocol";
import type { Website } from "../../../engine/website.js";
import type { UnitSet } from "../facts/unit-set.js";
import { Explainer } from "./explainer.js";
import type { Judge, Match, Wish } from "./rank.js";

const RECOMMENDED = 5;
const TAGS = [
  { phrase: "tagRecommended", type: "recommended" },
  { phrase: "tagRunnerUp", type: "runner_up" },
] as const;

/** Keeps each wish that can be kept along with the more important ones. Of equal weights, the earlier counts more. */
function narrow(pool: UnitSet, wishes: readonly Wish[]): { units: UnitSet; relaxed: Wish[] } {
  let units = pool;
  const relaxed: Wish[] = [];
  for (const wish of wishes.toSorted((a, b) => b.question.weight - a.question.weight)) {
    const narrowed = units.and(wish.units);
    if (narrowed.isEmpty) relaxed.unshift(wish);
    else units = narrowed;
  }
  return { units, relaxed };
}

function recommendedCard(match: Match, place: number, words: Explainer): ProductCard {
  const { product } = match.entry;
  const tag = TAGS[place];
  const reasons = words.reasons(match);
  return {
    ...words.card(match),
    score: match.score,
    match_reasons: reasons.length > 0 ? reasons : words.merits(match),
    tag: tag ? { value: words.say(tag.phrase), type: tag.type } : null,
    benefits: [...product.benefits],
    use_cases: product.useCases.map(({ name, score }) => ({ name, score })),
    why: [
      words.summary(match),
      ...words.misses(match),
      ...(match.inStock ? [] : [words.say("missStock")]),
    ].join(" "),
  };
}

export function recommend(website: Website, judge: Judge, pool: UnitSet): RecommendationsFrame {
  const words = new Explainer(website, judge);
  const usable = judge.selector.usableWith(judge.platform, pool);
  if (usable.isEmpty) {
    return {
      type: "recommendations",
      products: [],
      fallback_used: true,
      fallback_reason: pool.isEmpty ? "no_products" : "no_compatible_products",
      fallback_scope: null,
      fallback_explanation: words.aboutPlatform(pool.isEmpty ? "fallbackEmpty" : "fallbackIncompatible"),
    };
  }
  const { units, relaxed } = narrow(usable, judge.wishes);
  const used = relaxed.length > 0;
  const answers = relaxed.map((wish) => words.nameOf(wish)).join("; ");
  return {
    type: "recommendations",
    products: judge.best(units, RECOMMENDED).map((match, place) => recommendedCard(match, place, words)),
    fallback_used: used,
    fallback_reason: used ? "no_exact_match" : null,
    fallback_scope: used
      ? relaxed.map(({ question }) => question.summary ?? question.question).join(", ")
      : null,
    fallback_explanation: used ? words.say("fallbackRelaxed", { answers }) : null,
  };
}
