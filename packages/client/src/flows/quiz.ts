import type { AnswerOption, Question, QuestionFrame } from "@aislewire/protocol";
import { AislewireError } from "../error.js";
import type { Progress } from "../session/saved.js";
import type { RunTurn } from "../turns/queue.js";
import type {
  Answer,
  DiscoveryResult,
  QuizActions,
  QuizProgress,
  WaitingQuestion,
} from "../types/discovery.js";
import { advance, type Step } from "./advance.js";
import type { Target } from "./answers.js";
import type { Context } from "./context.js";
import { syncPlatform } from "./platform-sync.js";
import { asker, type Output, reportResult, show } from "./reply.js";

const MAX_SAVED_QUIZZES = 20;
export const UNSTARTED: Progress = { answers: [], pending: [], goal: "start" };
export const NO_PROGRESS: QuizProgress = { answers: [], invalidated: [], stage: null };

export interface QuizHost extends Output {
  /** Undefined while the flow takes no quiz action. */
  status(): string | undefined;
  run(job: (turn: RunTurn) => Promise<() => void>): void;
  wait(state: WaitingQuestion): void;
  finish(result: DiscoveryResult): void;
}

export function waitingAt(frame: QuestionFrame, answered: number): WaitingQuestion {
  return {
    status: "question",
    question: frame.question,
    questionNumber: frame.question_number ?? answered + 1,
    maxQuestions: frame.max_questions ?? null,
    isLast: !!frame.is_last,
  };
}

/** The questions and answers of a discovery or a handoff. It owns its answers, whatever the session holds. */
export class Quiz {
  progress = UNSTARTED;
  readonly #context: Context;
  readonly #target: Target;
  readonly #host: QuizHost;
  readonly #key: string;
  #invalidated: readonly Answer[] = [];

  constructor(context: Context, target: Target, host: QuizHost) {
    this.#context = context;
    this.#target = target;
    this.#host = host;
    this.#key = JSON.stringify(target);
  }

  readonly actions: QuizActions = {
    answer: (given) => {
      // A theme's script may pass the text of a data attribute.
      const answerId = Number(given);
      const offered = (question: Question | null): AnswerOption | undefined =>
        question?.answers.find(({ id }) => id === answerId);
      const question = this.#host.status() === "question" ? this.progress.question?.question : undefined;
      if (!question) return;
      const option = offered(question);
      if (!option) {
        if (
          this.progress.answers.some((earlier) => earlier.answerId === answerId || offered(earlier.question))
        )
          return;
        throw new AislewireError("INVALID_ANSWER", `Question ${question.id} has no answer ${given}`);
      }
      const questionId = question.id;
      this.go({
        ...this.progress,
        goal: "answer",
        pending: [{ questionId, answerId, answerText: option.answer, question }],
      });
      this.#context.report({ type: "question_answered", questionId, answerId });
    },
    back: () => {
      if ((this.#host.status() ?? "loading") === "loading") return;
      const { answers } = this.view(null);
      const last = answers.at(-1);
      if (this.progress.goal === "finish") this.go({ answers, pending: [], goal: "answer" });
      // Answers that came as a map have no order. Only walking the questions tells which is last.
      else if (last && !last.question && answers.length > 1)
        this.go({ answers: [], pending: answers, goal: "back" });
      else if (last) this.go({ answers: answers.slice(0, -1), pending: [], goal: "answer" });
    },
    restart: () => {
      if (this.#host.status()) this.go({ ...UNSTARTED, goal: "answer" });
    },
    finish: () => {
      const status = this.#host.status();
      if (status && status !== "loading" && status !== "done") this.go({ ...this.progress, goal: "finish" });
    },
  };

  view(stage: string | null): QuizProgress {
    const { answers, pending } = this.progress;
    return {
      answers: pending.length ? [...answers, ...pending] : answers,
      invalidated: this.#invalidated,
      stage,
    };
  }

  stored(): Progress | undefined {
    return this.#context.session.data.quizzes.find(({ key }) => key === this.#key);
  }

  forget(): void {
    this.progress = UNSTARTED;
    this.#invalidated = [];
  }

  /** Asks the server for what follows from this progress. */
  go(progress: Progress): void {
    const context = this.#context;
    this.#keep(progress, []);
    this.#host.run(async (turn) => {
      await syncPlatform(context, turn);
      const step = await advance(context, asker(turn, "discovery", this.#host), this.#target, progress);
      return () => this.arrive(step);
    });
  }

  arrive({ progress, invalidated, reply }: Step): void {
    const { question, result, answers } = progress;
    this.#keep(progress, invalidated);
    show(reply, this.#host);
    if (question) this.#host.wait(waitingAt(question, answers.length));
    else if (result) this.#host.finish(result);
    if (question) this.#context.report({ type: "question_shown", questionId: question.question.id });
    else if (result) reportResult(this.#context, result);
  }

  #keep(progress: Progress, invalidated: readonly Answer[]): void {
    const { session } = this.#context;
    this.progress = progress;
    this.#invalidated = invalidated;
    if (!session.hasStorage) return;
    const others = session.data.quizzes.filter(({ key }) => key !== this.#key).slice(1 - MAX_SAVED_QUIZZES);
    session.data.quizzes = progress.goal === "start" ? others : [...others, { ...progress, key: this.#key }];
    session.save();
  }
}
