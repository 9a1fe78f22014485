import type { QuestionFrame } from "@aislewire/protocol";
import type { Page } from "../../catalog/pages.js";
import type { PlatformState } from "../platform/state.js";
import type { Choice, QuestionTree } from "./tree.js";

/** The frame of the question that follows these answers, or null at the end of the tree. */
export function questionFrame(
  tree: QuestionTree,
  path: readonly Choice[],
  page: Page,
  platform: PlatformState | undefined,
): QuestionFrame | null {
  const question = tree.next(path, platform);
  if (!question) return null;
  // From the end, since "No preference" is the likeliest to lead on.
  const isLast = !question.answers.findLast((answer) => tree.next([...path, { question, answer }], platform));
  return {
    type: "question",
    question: {
      id: question.id,
      question: question.question,
      summary: question.summary,
      ...(page.kind === "product" && { sort_order: tree.sortOrder(question, path.length) }),
      answers: question.answers.map(({ id, answer, explanation, examples }) => ({
        id,
        answer,
        explanation,
        examples,
      })),
    },
    question_number: path.length + 1,
    is_last: isLast,
    max_questions: path.length + (isLast ? 1 : tree.depth(question, path.length)),
  };
}
