import { AislewireError } from "../error.js";
import type { Progress } from "../session/saved.js";
import { Rerun } from "../turns/queue.js";
import type { Answer } from "../types/discovery.js";
import { invalidFrame } from "../wire/read-frame.js";
import { type Target, toAnswers, toWireAnswer, toWireAnswers } from "./answers.js";
import type { Context } from "./context.js";
import type { Ask, Reply } from "./reply.js";

export interface Step {
  progress: Progress;
  invalidated: Answer[];
  reply: Reply;
}

const sameAnswer = (one: Answer) => (other: Answer) =>
  one.questionId === other.questionId && one.answerId === other.answerId;

/**
 * Takes a quiz to its next question or its result. When the server is not waiting at the quiz's question
 * (another flow, a page load or a new socket came between), it is first brought there. `opening` is a
 * turn that has begun the quiz already, as a handoff does.
 */
export async function advance(
  context: Context,
  ask: Ask,
  target: Target,
  from: Progress,
  opening?: Reply,
): Promise<Step> {
  const { session, connection } = context;
  const { goal, question, askedBy } = from;
  const resumable = connection.supports("resume");
  const waiting = !!question && !!askedBy && askedBy === session.data.lastTurn;
  const spare = goal === "back" ? 1 : 0;
  let answers = [...from.answers];
  let pending = [...from.pending];
  const invalidated: Answer[] = [];

  async function establish(): Promise<Reply> {
    const resume = (): Promise<Reply> =>
      ask({ type: "resume", ...target, answered_intents: toWireAnswers(answers) });
    const [first] = pending;
    // A server that knows only the guide may have begun from answers of its own, and tells only their number.
    const count = Math.max(answers.length, (question?.question_number ?? 0) - 1);
    if (!resumable && (target.sku !== undefined || count > answers.length)) {
      // `resume` would drop those, and the guide has none for a SKU. So the answers are given again.
      const reply = await ask({ type: "start", ...target });
      if (reply.question && !reply.resumed) pending.unshift(...answers.splice(0));
      else if (goal !== "start" && reply.resumed?.answered_count !== count) return resume();
      return reply;
    }
    if (first && pending.length === 1 && !answers.length && !spare) {
      answers = pending.splice(0);
      return ask({ type: "start", ...target, first_answer: toWireAnswer(first) });
    }
    return goal === "start" ? ask({ type: "start", ...target }) : resume();
  }

  function reconcile({ resumed, question: asked }: Reply): void {
    const given = answers;
    if (resumed?.answered_intents) {
      const kept = toAnswers(resumed.answered_intents);
      const known = given.filter((answer) => kept.some(sameAnswer(answer)));
      answers = [...kept.filter((answer) => !known.some(sameAnswer(answer))), ...known];
    } else if (resumed) {
      const refused = resumed.invalidated_questions;
      answers = given
        .filter((answer) => !refused?.includes(`${answer.questionId}`))
        .slice(0, resumed.answered_count);
    } else if (resumable && asked?.question_number === 1) answers = [];
    invalidated.push(...given.filter((answer) => !answers.includes(answer)));
    const again = answers.findIndex((answer) => answer.questionId === asked?.question.id);
    if (again >= 0) pending.unshift(...answers.splice(again));
  }

  let reply: Reply = opening ?? (waiting ? { frames: [question], shown: 0, question } : await establish());
  reconcile(reply);

  while (reply.question && pending.length > spare) {
    const asked = reply.question.question;
    const next = pending.find((answer) => answer.questionId === asked.id);
    const option = asked.answers.find(({ id }) => id === next?.answerId);
    if (!next || !option) break;
    const answer = { ...next, answerText: next.answerText ?? option.answer, question: asked };
    pending = pending.filter((other) => other !== next);
    try {
      reply = await ask({ type: "answer", ...toWireAnswer(answer), current_page: target.current_page });
    } catch (error) {
      // The session has expired, or another tab has moved it. The next run finds the server not waiting.
      if (
        !(waiting && error instanceof AislewireError && /^(NO_ACTIVE_FLOW|INVALID_ANSWER)$/.test(error.code))
      )
        throw error;
      session.data.platformSynced &&= !session.data.platform;
      throw new Rerun();
    }
    if (reply.question?.question.id !== asked.id) answers.push(answer);
  }
  if (pending.length > spare) invalidated.push(...pending);

  if (goal === "finish" && reply.question && !invalidated.length) {
    // Only a product's questions have a sort order.
    const product =
      target.sku !== undefined ||
      (target.current_page !== undefined && reply.question.question.sort_order != null);
    const type = product ? "evaluate_fit" : "get_recommendations";
    reply = await ask({ type, ...target, discovery_answers: toWireAnswers(answers) });
  }
  if (!reply.question && !reply.result)
    throw invalidFrame("The turn ended with no question and no valid result");

  const progress: Progress = {
    answers,
    pending: [],
    goal: goal === "finish" && !reply.question ? goal : "answer",
    question: reply.question,
    result: reply.question ? undefined : reply.result,
    askedBy: session.data.lastTurn,
  };
  return { progress, invalidated, reply };
}
