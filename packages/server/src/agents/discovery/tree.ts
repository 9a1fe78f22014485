import type { AuthoredAnswer, AuthoredQuestion } from "../../catalog/product-type.js";
import type { PlatformState } from "../platform/state.js";
import type { UnitSet } from "./facts/unit-set.js";
import type { Step } from "./state.js";

/** An answered question. */
export interface Choice {
  question: Omit<AuthoredQuestion, "answers"> & {
    /** Set by a derived tree when a product with another value is of no use, whatever else it has. */
    isDecisive?: true | undefined;
  };
  answer: AuthoredAnswer;
}

/** The questions of one product type, whether a merchant wrote them or the server derives them. */
export interface QuestionTree {
  /** Names the tree in a session's state. */
  readonly key: string;
  /** The products that it is about. */
  pool(): UnitSet;
  /** The question that follows these answers, or null at the end. */
  next(path: readonly Choice[], platform: PlatformState | undefined): AuthoredQuestion | null;
  /** The most questions that can be asked from this one on, itself included. */
  depth(question: AuthoredQuestion, answered: number): number;
  sortOrder(question: AuthoredQuestion, answered: number): number;
  /** What an answer means, wherever in the tree it was given. */
  find(step: Step): Choice | null;
  /** For each "No preference" to a list that may have left values out, the units that the list did describe. */
  declined?(path: readonly Choice[], platform: PlatformState | undefined): UnitSet[];
  /** The longest start of these steps that is still valid. */
  restore(steps: readonly Step[]): Choice[];
}

export function toStep({ question, answer }: Choice): Step {
  return [question.id, answer.id];
}

/** The choices that ask something of a product: all but "No preference" and its like. */
export function preferences(path: readonly Choice[]): Choice[] {
  return path.filter(({ answer }) => answer.rule.length > 0);
}
