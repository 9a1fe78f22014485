import type { DiscoveryMessage, QuestionFrame } from "@aislewire/protocol";
import type { Progress } from "../session/saved.js";
import { check } from "../settings.js";
import type {
  DiscoveryFlow,
  DiscoveryOptions,
  DiscoveryResult,
  DiscoverySnapshot,
  WaitingQuestion,
} from "../types/discovery.js";
import { frameShapes } from "../wire/frame-shapes.js";
import { findFault } from "../wire/shape.js";
import { type Target, toAnswer, toAnswers } from "./answers.js";
import type { Context } from "./context.js";
import { FlowCore, LOADING } from "./flow-core.js";
import { NO_PROGRESS, Quiz, UNSTARTED, waitingAt } from "./quiz.js";

const IDLE = { status: "idle" } as const;

function firstFrame(given: DiscoveryOptions["initialQuestion"]): QuestionFrame | undefined {
  if (!given) return undefined;
  check(typeof given === "object", "initialQuestion must be an object: parse its JSON first");
  const frame: QuestionFrame =
    "answers" in given ? { type: "question", question: given } : { ...given, type: "question" };
  const fault = findFault(frameShapes.discovery.question, frame);
  check(!fault, `initialQuestion has a missing or invalid ${fault?.join(".")}`);
  return frame;
}

export function createDiscovery(context: Context, target: Target, options: DiscoveryOptions): DiscoveryFlow {
  const { firstAnswer, answers } = options;
  const initial = firstFrame(options.initialQuestion);
  const lazy = options.lazy || !!initial;
  const given: Progress | undefined = answers
    ? { answers: toAnswers(answers), pending: [], goal: "answer" }
    : firstAnswer && { answers: [], pending: [toAnswer(firstAnswer)], goal: "answer" };
  const opening = initial && !given ? waitingAt(initial, 0) : IDLE;
  let loaded = false;
  /** The state that a lazy flow shows before it has asked the server. */
  let unchecked: object | undefined;
  let unreported: QuestionFrame | undefined;

  const core: FlowCore<DiscoveryMessage, WaitingQuestion | typeof IDLE, DiscoveryResult, DiscoverySnapshot> =
    new FlowCore(context, options.signal, {
      load,
      snapshot: (): DiscoverySnapshot => ({ ...quiz.view(core.stage), ...core.state }),
      serverSnapshot: (): DiscoverySnapshot => ({ ...NO_PROGRESS, ...(lazy ? opening : LOADING) }),
      retry: () => quiz.go(quiz.progress),
      forget(running) {
        quiz.forget();
        if (running) quiz.go(given ?? UNSTARTED);
        return running;
      },
      watched(waiting) {
        const shown = unreported;
        unreported = undefined;
        if (shown && core.state.status === "question")
          context.report({ type: "question_shown", questionId: shown.question.id });
        if (waiting && core.state === IDLE) start();
      },
    });

  const quiz: Quiz = new Quiz(context, target, {
    status() {
      load();
      return core.state.status;
    },
    run(job) {
      unreported = undefined;
      core.run(job);
    },
    emit(frame, notify) {
      if (frame.type !== "platform_resolved" && frame.type !== "interface_clarification")
        core.emit(frame, notify);
    },
    restart: () => core.restart(),
    wait: (state) => core.set(state),
    finish: (result) => core.set({ status: "done", result }),
  });

  /** Storage is first read here, so that creating a lazy flow does nothing. */
  function load(): void {
    if (loaded) return;
    loaded = true;
    const stored = given ? undefined : quiz.stored();
    const progress = given ?? stored ?? { ...UNSTARTED, question: initial };
    const { question, result, pending, goal } = progress;
    const underWay = !!stored && !result && (!question || pending.length > 0 || goal === "finish");
    quiz.progress = progress;
    if (underWay) quiz.go(progress);
    else if (!lazy) refresh();
    else if (result) {
      core.emit(result, false);
      core.set({ status: "done", result });
    } else if (question) {
      unreported = question;
      core.emit(question, false);
      core.set(waitingAt(question, progress.answers.length));
    } else core.set(IDLE);
    if (core.state !== LOADING && core.state.status !== "cancelled") unchecked = core.state;
  }

  /** Stored answers are checked against today's questions, and a result is worked out from today's prices. */
  function refresh(): void {
    quiz.go({ ...quiz.progress, question: undefined, result: undefined });
  }

  function start(): void {
    load();
    if (core.state === unchecked) refresh();
  }

  if (!lazy) load();
  return core.expose({ ...quiz.actions, start });
}
