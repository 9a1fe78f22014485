import type { FirstAnswer, GivenAnswers, QuestionFrame } from "@aislewire/protocol";
import { must, skipUnless } from "./finding.js";
import type { Session } from "./session.js";
import type { Turn } from "./turn.js";

const MAX_QUESTIONS = 50;

/** A discovery in which every question got its first answer. */
export interface Quiz {
  questions: QuestionFrame[];
  answers: FirstAnswer[];
  /** The turn after the last answer. */
  result: Turn;
}

export function byQuestion(answers: FirstAnswer[]): GivenAnswers {
  return Object.fromEntries(answers.map(({ question_id, ...answer }) => [question_id, answer]));
}

/** Answers questions, beginning with the one that `opening` ends with, until a turn has none. */
export async function answerAll(session: Session, opening: Turn): Promise<Quiz> {
  const quiz: Quiz = { questions: [], answers: [], result: opening.accepted() };
  for (let frame = opening.last; frame?.type === "question"; frame = quiz.result.last) {
    const previous = quiz.questions.at(-1);
    const number = (previous?.question_number ?? 0) + 1;
    must(!previous?.is_last, "a question came after one with is_last", frame);
    must(frame.question_number === number, `expected question_number ${number}`, frame);
    must(typeof frame.is_last === "boolean", "is_last is missing", frame);
    must(number <= MAX_QUESTIONS, `no result after ${MAX_QUESTIONS} questions`, frame);
    const [choice] = frame.question.answers;
    must(choice, "the question has no answers", frame);
    const answer = { question_id: frame.question.id, answer_id: choice.id, answer_text: choice.answer };
    quiz.questions.push(frame);
    quiz.answers.push(answer);
    quiz.result = (await session.ask({ type: "answer", ...answer })).accepted();
  }
  skipUnless(!quiz.result.hasStatus("no_product_type"), "the page has no product type; choose another");
  if (quiz.questions.length > 0) {
    must(
      quiz.result.hasStatus("questions_complete"),
      "no questions_complete status came",
      quiz.result.frames[0],
    );
  }
  return quiz;
}

/** Fails the rule unless the turn asks the quiz's question of this index, or gives a result after its last. */
export function mustGoOnFrom(index: number, quiz: Quiz, turn: Turn): void {
  turn.accepted();
  const expected = quiz.questions[index]?.question.id;
  const asked = turn.find("question")?.question.id;
  must(
    asked === expected,
    expected === undefined ? "expected the result" : `expected question ${expected}`,
    turn.last,
  );
}
