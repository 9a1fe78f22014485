import type { AuthoredQuestion } from "../../../catalog/product-type.js";
import type { Website } from "../../../engine/website.js";
import { compatibility } from "../../platform/compatibility.js";
import type { PlatformState } from "../../platform/state.js";
import type { BoundedCache } from "../bounded-cache.js";
import type { Entry } from "../facts/fact-index.js";
import { platformKey, type Selector } from "../facts/selector.js";
import type { UnitSet } from "../facts/unit-set.js";
import type { Step } from "../state.js";
import { type Choice, preferences, type QuestionTree, toStep } from "../tree.js";
import { chooseQuestion, takeSample } from "./choose-question.js";
import { type Facet, type Facets, NO_PREFERENCE_ID, PRICE_QUESTION_ID } from "./facets.js";
import { bandById } from "./price-bands.js";
import { bandAnswer, factAnswer, heading, inReadingOrder, kindQuestion, noPreference } from "./wording.js";

const MOST_QUESTIONS = 5;
/** A shopper can compare this many products unaided. */
const FEW_ENOUGH = 3;
/** Among more products than this, what a "No preference" hints at is lost in the crowd. */
const SHORTLIST = 200;

/** What all the derived trees of a website share. */
export interface Workshop {
  website: Website;
  selector: Selector;
  facets: Facets;
  questions: BoundedCache<AuthoredQuestion | null>;
}

/** Whether a shopper would take two facets for the same question. */
function overlaps(facet: Facet, other: Facet): boolean {
  return (
    facet.topic === other.topic && (!["other", "flag"].includes(facet.topic) || facet.name === other.name)
  );
}

/** A tree that is never built: each question is chosen, when first needed, for the products still in play. */
export class DerivedTree implements QuestionTree {
  constructor(
    readonly key: string,
    readonly pool: () => UnitSet,
    private readonly workshop: Workshop,
    /** The products that borrow this group's questions. Their own values are always among the answers. */
    private readonly focus: readonly Entry[] = [],
  ) {}

  next(path: readonly Choice[], platform: PlatformState | undefined): AuthoredQuestion | null {
    if (path.length >= MOST_QUESTIONS) return null;
    const { selector, questions } = this.workshop;
    return questions.get(`${this.key} ${platformKey(platform)} ${path.map(toStep).join()}`, () => {
      const rule = path.flatMap(({ answer }) => answer.rule);
      const inPlay = selector.meeting(rule, selector.usableWith(platform, this.pool()));
      const buyable = inPlay.and(selector.index.inStock);
      if (this.focus.length > 0 || buyable.isEmpty) return this.derive(path, inPlay, platform);
      // Answers lead to what can be bought, unless so little is in stock that nothing would be asked at all.
      return (
        this.derive(path, buyable, platform) ??
        (path.length === 0 ? this.derive(path, inPlay, platform) : null)
      );
    });
  }

  depth(_question: AuthoredQuestion, answered: number): number {
    return MOST_QUESTIONS - answered;
  }

  sortOrder(_question: AuthoredQuestion, answered: number): number {
    return answered + 1;
  }

  find([questionId, answerId]: Step): Choice | null {
    const { website, facets } = this.workshop;
    const facet = questionId === PRICE_QUESTION_ID ? null : facets.byId.get(questionId);
    if (facet === undefined) return null;
    const question = heading(facet, website);
    if (answerId === NO_PREFERENCE_ID) return { question, answer: noPreference(website) };
    if (facet) {
      const fact = facet.answers.get(answerId);
      return fact ? { question, answer: factAnswer(facet, fact) } : null;
    }
    const band = bandById(answerId);
    return band && { question, answer: bandAnswer(band, website) };
  }

  /** An answer stays valid while it leads to a product, even if the tree would now ask something else there. */
  restore(steps: readonly Step[]): Choice[] {
    const path: Choice[] = [];
    if (steps.length === 0) return path;
    let inPlay = this.pool();
    for (const step of steps) {
      const choice = this.find(step);
      if (!choice) break;
      inPlay = this.workshop.selector.meeting(choice.answer.rule, inPlay);
      if (inPlay.isEmpty) break;
      path.push(choice);
    }
    return path;
  }

  declined(path: readonly Choice[], platform: PlatformState | undefined): UnitSet[] {
    const { selector } = this.workshop;
    const { all, owners } = selector.index;
    const inPlay = selector.meeting(
      path.flatMap(({ answer }) => answer.rule),
      this.pool(),
    );
    let entry = owners[inPlay.next(0)];
    for (let count = 0; entry && count < SHORTLIST; count++) entry = owners[inPlay.next(entry.end)];
    if (entry) return [];
    return path.slice(0, MOST_QUESTIONS).flatMap(({ question, answer }, at) => {
      const asked = answer.rule.length === 0 ? this.next(path.slice(0, at), platform) : null;
      if (asked?.id !== question.id) return [];
      const tests = asked.answers.flatMap(({ rule }) => rule);
      return all.without(tests.reduce((rest, test) => rest.without(selector.where(test)), all));
    });
  }

  private derive(
    path: readonly Choice[],
    inPlay: UnitSet,
    platform: PlatformState | undefined,
  ): AuthoredQuestion | null {
    const { website, selector, facets } = this.workshop;
    const sample = takeSample(selector.index, inPlay);
    const enough = path.length >= 2 && preferences(path).length > 0 ? FEW_ENOUGH : 1;
    if (sample.entries.length <= enough) return null;
    // A shopper who has named their equipment is not asked for its make and model again.
    const knowsModel = sample.entries.some(({ product }) => compatibility(product, platform));
    const mayAsk = (facet: Facet | null): boolean =>
      !(knowsModel && facet?.topic === "model") &&
      path.every(({ question, answer }) => {
        if (question.id === (facet?.id ?? PRICE_QUESTION_ID)) return false;
        const asked = facets.byId.get(question.id);
        if (!facet || !asked || !overlaps(facet, asked)) return true;
        // "Tops" may be followed by "Jackets", and a make by its models.
        return (facet.topic === "kind" || facet.topic === "model") && answer.rule.length > 0;
      });
    const chosen = chooseQuestion(sample, facets, mayAsk, this.focus);
    if (!chosen) return null;
    const answers = chosen.facet
      ? inReadingOrder(chosen.facts).map((fact) => factAnswer(chosen.facet, fact))
      : chosen.bands.map((band) => bandAnswer(band, website));
    const question = { ...heading(chosen.facet, website), answers: [...answers, noPreference(website)] };
    if ("facts" in chosen && chosen.facet.topic === "kind")
      question.question = kindQuestion(chosen.facts, path, website);
    return question;
  }
}
