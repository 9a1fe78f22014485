import type { FirstAnswer, GivenAnswers } from "@aislewire/protocol";
import { check } from "../settings.js";
import type { Answer, AnswerInput, AnswersInput, DiscoveryTarget } from "../types/discovery.js";
import type { Context } from "./context.js";

/** The fields by which a request names what it is about. */
export interface Target {
  current_page?: string | undefined;
  sku?: string | undefined;
  category_url?: string | undefined;
  category_id?: number | string | undefined;
}

/** The server prefers the page to any other field, so it is sent only where nothing else is named. */
export function toTarget(
  context: Context,
  { sku, categoryUrl, categoryId, currentPage }: DiscoveryTarget,
): Target {
  if (sku != null) return { sku };
  if (categoryUrl != null) return { category_url: categoryUrl };
  if (categoryId != null) return { category_id: categoryId };
  return { current_page: context.page(currentPage) };
}

export function toAnswer(input: (AnswerInput & Partial<Pick<Answer, "question">>) | FirstAnswer): Answer {
  const given =
    "questionId" in input
      ? input
      : {
          questionId: input.question_id,
          answerId: input.answer_id,
          answerText: input.answer_text,
          question: null,
        };
  // A theme's script may pass the text of data attributes.
  const questionId = Number(given.questionId);
  const answerId = Number(given.answerId);
  check(
    Number.isSafeInteger(questionId) && Number.isSafeInteger(answerId),
    "An answer needs a question id and an answer id",
  );
  return { questionId, answerId, answerText: given.answerText ?? null, question: given.question ?? null };
}

const isList: (input: AnswersInput) => input is readonly AnswerInput[] = Array.isArray;

export function toAnswers(input: AnswersInput): Answer[] {
  return isList(input)
    ? input.map(toAnswer)
    : Object.entries(input).map(([id, given]) => toAnswer({ ...given, question_id: Number(id) }));
}

export function toWireAnswer({ questionId, answerId, answerText }: Answer): FirstAnswer {
  return { question_id: questionId, answer_id: answerId, answer_text: answerText ?? undefined };
}

export function toWireAnswers(answers: readonly Answer[]): GivenAnswers {
  return Object.fromEntries(
    answers.map((answer) => [
      answer.questionId,
      { answer_id: answer.answerId, answer_text: answer.answerText ?? undefined },
    ]),
  );
}
