import type { CatalogData } from "../../model.js";
import type { AuthoredQuestion, ProductType } from "../../product-type.js";
import { Problems, type Source } from "./problems.js";
import { END, readProductTypes } from "./product-types.js";
import { type NativeQuestion, type NativeQuestions, questionsSchema } from "./questions-schema.js";
import { writeRule } from "./rules.js";
import { validate } from "./validate.js";

/** Loads question trees over a catalog. They take the categories that they name from the catalog's own trees. */
export function overlayQuestions(data: CatalogData, value: unknown, source: Source): CatalogData {
  const problems = new Problems(source);
  const document = validate(questionsSchema, value, problems);
  const types = readProductTypes(document.product_types ?? [], data, problems);
  problems.throwIfAny();
  const taken = new Set(types.flatMap(({ categoryIds }) => categoryIds));
  const ids = new Set(types.map(({ id }) => id));
  const kept = data.productTypes
    .map((type) => ({ ...type, categoryIds: type.categoryIds.filter((id) => !taken.has(id)) }))
    .filter(({ id, categoryIds }) => categoryIds.length > 0 && !ids.has(id));
  return {
    ...data,
    productTypes: [...types, ...kept],
    deriveQuestions: document.derive_questions ?? data.deriveQuestions,
    warnings: [...data.warnings, ...problems.warnings],
  };
}

/** Each question's `next` is written out, so that a merchant can delete or move a question and be told what broke. */
function writeQuestion(
  question: AuthoredQuestion,
  categoryName: (id: number) => string | number,
): NativeQuestion {
  const uses = (target: number | null): number =>
    question.answers.filter(({ next }) => next === target).length;
  const [shared = null] = question.answers.map(({ next }) => next).sort((a, b) => uses(b) - uses(a));
  return {
    id: question.id,
    question: question.question,
    ...(question.summary && { summary: question.summary }),
    ...(question.weight !== 1 && { weight: question.weight }),
    next: shared ?? END,
    answers: question.answers.map(({ id, answer, explanation, examples, rule, reason, next }) => ({
      answer,
      ...(explanation && { explanation }),
      ...(examples && { examples }),
      ...(rule.length > 0 && { rule: writeRule(rule, categoryName) }),
      ...(reason && { reason }),
      ...(next !== shared && { next: next ?? END }),
      id,
    })),
  };
}

/** The overlay that gives a catalog exactly these trees. */
export function questionsDocument(data: CatalogData, types: readonly ProductType[]): NativeQuestions {
  const uses = new Map<string, number>();
  for (const url of data.categories.flatMap(({ url, aliases }) => [url, ...aliases])) {
    uses.set(url.toLowerCase(), (uses.get(url.toLowerCase()) ?? 0) + 1);
  }
  const urls = new Map(
    data.categories.filter(({ url }) => uses.get(url.toLowerCase()) === 1).map(({ id, url }) => [id, url]),
  );
  const categoryName = (id: number): string | number => urls.get(id) ?? id;
  return {
    version: 1,
    product_types: types.map(({ id, name, categoryIds, firstQuestionId, questions }) => ({
      id,
      name,
      categories: categoryIds.map(categoryName),
      questions: [
        ...questions.filter((question) => question.id === firstQuestionId),
        ...questions.filter((question) => question.id !== firstQuestionId),
      ].map((question) => writeQuestion(question, categoryName)),
    })),
  };
}
