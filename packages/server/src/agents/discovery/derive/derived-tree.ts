import type { AuthoredQuestion } from "../../../catalog/product-type.js";
import type { Website } from "../../../engine/website.js";
import { say } from "../../../phrases/index.js";
import { compatibility } from "../../platform/compatibility.js";
import type { PlatformState } from "../../platform/state.js";
import type { BoundedCache } from "../bounded-cache.js";
import type { Entry, Fact } from "../facts/fact-index.js";
import { platformKey, type Selector } from "../facts/selector.js";
import type { UnitSet } from "../facts/unit-set.js";
import { chooseNames } from "../names/choose-names.js";
import type { Step } from "../state.js";
import { type Choice, preferences, type QuestionTree, toStep } from "../tree.js";
import { MEASURES, PRICES } from "./bands.js";
import { chooseQuestion } from "./choose-question.js";
import { type Facet, type Facets, NO_PREFERENCE_ID, PRICE_QUESTION_ID } from "./facets.js";
import { type Sample, takeSample } from "./sample.js";
import { isShowcase } from "./vocabulary.js";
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
    const fact = facet?.answers.get(answerId);
    if (facet && fact) return { question, answer: factAnswer(facet, fact) };
    if (facet && !facet.scale) return null;
    const band = (facet ? MEASURES : PRICES).byId(answerId);
    return band && { question, answer: bandAnswer(facet, band, website) };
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
      !this.isStray(facet) &&
      path.every(({ question, answer }) => {
        if (question.id === (facet?.id ?? PRICE_QUESTION_ID)) return false;
        const asked = facets.byId.get(question.id);
        if (!facet || !asked || !overlaps(facet, asked)) return true;
        // "Tops" may be followed by "Jackets", and a make by its models.
        return (facet.topic === "kind" || facet.topic === "model") && answer.rule.length > 0;
      });
    const { best, hasFacts } = chooseQuestion(sample, facets, mayAsk, this.placesIn(sample));
    const named = hasFacts ? null : this.askNames(path, inPlay, sample, platform);
    if (named || !best) return named;
    if ("bands" in best) {
      const answers = best.bands.map((band) => bandAnswer(best.facet, band, website));
      return { ...heading(best.facet, website), answers: [...answers, noPreference(website)] };
    }
    return this.askFacts(best.facet, best.facts, path);
  }

  private askFacts(facet: Facet, facts: readonly Fact[], path: readonly Choice[]): AuthoredQuestion {
    const { website } = this.workshop;
    const answers = [...inReadingOrder(facts).map((fact) => factAnswer(facet, fact)), noPreference(website)];
    const question = { ...heading(facet, website), answers };
    if (facet.topic === "kind" || facet.topic === "name")
      question.question = kindQuestion(facts, path, website);
    return question;
  }

  /** Asks by the words of names. After one "No preference", it offers those that did not fit in the list. */
  private askNames(
    path: readonly Choice[],
    inPlay: UnitSet,
    whole: Sample,
    platform: PlatformState | undefined,
  ): AuthoredQuestion | null {
    const { website, selector, facets } = this.workshop;
    const rounds = path.filter(({ question }) => facets.byId.get(question.id)?.topic === "name");
    const facet = facets.nameRounds.find(({ id }) => rounds.every(({ question }) => question.id !== id));
    const last = rounds.at(-1);
    if (!facet) return null;
    if (!last || last.answer.rule.length > 0) {
      const facts = chooseNames(whole, facets.names, this.placesIn(whole));
      return facts && this.askFacts(facet, facts, path);
    }
    if (rounds.length > 1 || last !== path.at(-1) || this.focus.length > 0) return null;
    const listed = this.next(path.slice(0, -1), platform)?.answers.flatMap(({ rule }) => rule) ?? [];
    const rest = listed.reduce((units, test) => units.without(selector.where(test)), inPlay);
    const facts = chooseNames(takeSample(selector.index, rest), facets.names, []);
    return facts && { ...this.askFacts(facet, facts, path), question: say(website.phrases, "askKindOther") };
  }

  private placesIn({ entries }: Sample): number[] {
    return this.focus.map((entry) => entries.indexOf(entry)).filter((place) => place >= 0);
  }

  /** What "Collections" or "Sale" is divided into is asked on its own pages, and not of products that happen to be in it. */
  private isStray(facet: Facet | null): boolean {
    const { selector } = this.workshop;
    const parent = facet?.parent && selector.index.catalog.categoryById(Number(facet.parent.key));
    return !!parent && isShowcase(parent) && !this.pool().without(selector.inCategories([parent.id])).isEmpty;
  }
}
