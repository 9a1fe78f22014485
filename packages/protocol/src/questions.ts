import * as z from "zod/mini";
import { maybe, open } from "./open.js";

const text = maybe(z.string());

export const AnswerOption = open({ id: z.int(), answer: z.string(), explanation: text, examples: text });
export type AnswerOption = z.infer<typeof AnswerOption>;

const questionShape = {
  id: z.int(),
  question: z.string(),
  summary: text,
  sort_order: maybe(z.number()),
  answers: z.array(AnswerOption),
};

export const Question = open(questionShape);
export type Question = z.infer<typeof Question>;

/** A search's follow-up: the first question of a category, answered by `start` with `first_answer`. */
export const FollowUpQuestion = open({ ...questionShape, category_url: z.string() });
export type FollowUpQuestion = z.infer<typeof FollowUpQuestion>;
