import type { AuthoredQuestion, ProductType } from "../../catalog/product-type.js";
import type { Selector } from "./facts/selector.js";
import type { UnitSet } from "./facts/unit-set.js";
import type { Step } from "./state.js";
import type { Choice, QuestionTree } from "./tree.js";

/** A merchant's tree, asked as it was written. Its reader has refused cycles and broken references. */
export class AuthoredTree implements QuestionTree {
  readonly key: string;
  private readonly questions: Map<number | null, AuthoredQuestion>;
  private readonly depths = new Map<number, number>();

  constructor(
    private readonly type: ProductType,
    private readonly selector: Selector,
  ) {
    this.key = `type:${type.id}`;
    this.questions = new Map(type.questions.map((question) => [question.id, question]));
  }

  pool(): UnitSet {
    return this.selector.inCategories(this.type.categoryIds);
  }

  next(path: readonly Choice[]): AuthoredQuestion | null {
    const last = path.at(-1);
    return this.questions.get(last ? last.answer.next : this.type.firstQuestionId) ?? null;
  }

  depth(question: AuthoredQuestion): number {
    let depth = this.depths.get(question.id);
    if (depth === undefined) {
      const followers = question.answers.flatMap(({ next }) => this.questions.get(next) ?? []);
      depth = 1 + Math.max(0, ...followers.map((follower) => this.depth(follower)));
      this.depths.set(question.id, depth);
    }
    return depth;
  }

  sortOrder(question: AuthoredQuestion): number {
    return this.type.questions.indexOf(question) + 1;
  }

  find([questionId, answerId]: Step): Choice | null {
    const question = this.questions.get(questionId);
    const answer = question?.answers.find(({ id }) => id === answerId);
    return question && answer ? { question, answer } : null;
  }

  restore(steps: readonly Step[]): Choice[] {
    const path: Choice[] = [];
    for (const step of steps) {
      const choice = this.next(path)?.id === step[0] ? this.find(step) : null;
      if (!choice) break;
      path.push(choice);
    }
    return path;
  }
}
