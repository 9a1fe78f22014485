import type {
  DiscoveryMessage,
  FirstAnswer,
  FitEvaluationFrame,
  GivenAnswers,
  Question,
  QuestionFrame,
  RecommendationsFrame,
  StatusFrame,
} from "@aislewire/protocol";
import type { Flow, FlowOptions, Settled } from "./flow.js";

/** What the questions are about. Name one; a SKU or a category takes the place of the page. */
export interface DiscoveryTarget {
  currentPage?: string | undefined;
  sku?: string | undefined;
  categoryUrl?: string | undefined;
  categoryId?: number | string | undefined;
}

export interface AnswerInput {
  questionId: number;
  answerId: number;
  answerText?: string | null | undefined;
}

/** A list such as a snapshot's `answers`, or the wire's map by question id. */
export type AnswersInput = readonly AnswerInput[] | GivenAnswers;

export interface Answer {
  readonly questionId: number;
  readonly answerId: number;
  readonly answerText: string | null;
  /** Null when this flow never showed the question. */
  readonly question: Question | null;
}

export interface DiscoveryOptions extends FlowOptions, DiscoveryTarget {
  /** The answer to a first question that the shopper saw elsewhere. Stored progress is dropped. */
  firstAnswer?: AnswerInput | FirstAnswer | undefined;
  /** Answers to go on from, in place of stored progress. */
  answers?: AnswersInput | undefined;
  /** The first question, as `GET /first-question` gives it. It is shown with no socket. Implies `lazy`. */
  initialQuestion?: QuestionFrame | Question | null | undefined;
  /** Creating the flow does nothing. It shows stored progress, and connects on the first action. Default: false. */
  lazy?: boolean | undefined;
  /**
   * Calls with the same key, target, `firstAnswer` and `answers` return the same flow, so that a component
   * finds its flow again after a remount. The client keeps the 500 most recently used.
   */
  key?: string | undefined;
}

export type NoProductTypeFrame = StatusFrame & { status: "no_product_type" };
export type DiscoveryResult = RecommendationsFrame | FitEvaluationFrame | NoProductTypeFrame;

export interface QuizProgress {
  /** In the order given. It includes an answer that is on its way to the server. */
  readonly answers: readonly Answer[];
  /** Answers that the server no longer accepts. Cleared by the next action. */
  readonly invalidated: readonly Answer[];
  /** The last `status` frame of the running turn, such as "analyzing_preferences". */
  readonly stage: string | null;
}

export interface WaitingQuestion {
  readonly status: "question";
  readonly question: Question;
  /** Counts from 1. */
  readonly questionNumber: number;
  /** The most questions that this quiz can have, when the server says. */
  readonly maxQuestions: number | null;
  readonly isLast: boolean;
}

export type DiscoverySnapshot = QuizProgress &
  ({ readonly status: "idle" } | { readonly status: "loading" } | WaitingQuestion | Settled<DiscoveryResult>);

export interface QuizActions {
  /**
   * Ignored unless a question is waiting, and for an earlier question's answer, as from a double click.
   * Any other id that is not offered throws `INVALID_ANSWER`, and the question goes on waiting.
   */
  answer(answerId: number): void;
  /** Takes back the last answer, also from the result. Ignored while loading, and with no answers. */
  back(): void;
  /** Drops every answer and asks the first question again. */
  restart(): void;
  /** Skips the remaining questions. Ignored while loading, and after the result. */
  finish(): void;
}

export interface DiscoveryFlow
  extends Flow<DiscoveryMessage, DiscoverySnapshot, DiscoveryResult>,
    QuizActions {
  /**
   * Has a lazy flow ask the server now, as one that is not lazy does at once. Ignored after any action.
   * Iterating an `idle` flow, or reading its `result`, starts it too.
   */
  start(): void;
}

export interface FitOptions extends FlowOptions {
  /** Default: the product of the current page. */
  sku?: string | undefined;
  answers?: AnswersInput | undefined;
}

export type FitSnapshot = { readonly stage: string | null } & (
  | { readonly status: "loading" }
  | Settled<FitEvaluationFrame>
);

export type FitFlow = Flow<
  Extract<DiscoveryMessage, { type: "status" | "fit_evaluation" | "done" }>,
  FitSnapshot,
  FitEvaluationFrame
>;
