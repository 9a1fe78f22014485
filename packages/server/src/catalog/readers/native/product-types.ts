import type { CatalogData } from "../../model.js";
import type { AuthoredQuestion, ProductType } from "../../product-type.js";
import { categoryReferences } from "./categories.js";
import { textOf, textOrNull } from "./fields.js";
import { type Path, type Problems, shown } from "./problems.js";
import type { NativeProductType, NativeQuestion } from "./questions-schema.js";
import { nameKey, References, Unique, withIds } from "./references.js";
import { RuleReader } from "./rules.js";

/** The `next` that ends a branch. */
export const END = "end";

/** Reports cycles, and questions that no answer leads to. The walk keeps its own stack: a chain may be long. */
function checkTree(questions: readonly AuthoredQuestion[], path: Path, problems: Problems): void {
  const indexes = new Map(questions.map(({ id }, index) => [id, index]));
  const visited = new Map<number, "open" | "closed">();
  const walk = (start: number): void => {
    const stack = [{ index: start, answer: 0 }];
    visited.set(start, "open");
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const answer = questions[top.index]?.answers[top.answer++];
      if (!answer) {
        visited.set(top.index, "closed");
        stack.pop();
        continue;
      }
      const next = answer.next === null ? undefined : indexes.get(answer.next);
      if (next === undefined || visited.get(next) === "closed") continue;
      if (visited.has(next)) {
        const loop = [
          ...stack.slice(stack.findIndex(({ index }) => index === next)).map(({ index }) => index),
          next,
        ];
        const names = loop.map((index) => shown(questions[index]?.question)).join(" → ");
        problems.error([...path, top.index, "answers", top.answer - 1, "next"], `makes a cycle: ${names}`);
      } else {
        visited.set(next, "open");
        stack.push({ index: next, answer: 0 });
      }
    }
  };
  questions.forEach((_, index) => {
    if (visited.has(index)) return;
    if (index > 0) problems.warn([...path, index], "is never asked: no answer leads to it");
    walk(index);
  });
}

function readQuestions(
  entries: readonly NativeQuestion[],
  path: Path,
  rules: RuleReader,
  problems: Problems,
): AuthoredQuestion[] {
  const numbered = withIds(
    entries,
    ({ key, question }) => `question:${nameKey(key ?? question)}`,
    path,
    problems,
  );
  const references = new References("question", problems);
  const keys = new Unique<string>(problems);
  numbered.forEach(({ id, key }, index) => {
    references.add(id, key);
    if (key === END) problems.error([...path, index, "key"], `must not be "${END}", which ends a branch`);
    else if (key) keys.claim(nameKey(key), [...path, index, "key"]);
  });
  const follow = (next: NativeQuestion["next"], otherwise: number | null, at: Path): number | null => {
    if (!next) return otherwise;
    return next === END ? null : references.one(next, [...at, "next"]);
  };
  const questions = numbered.map((entry, index): AuthoredQuestion => {
    const at = [...path, index];
    const following = follow(entry.next, numbered[index + 1]?.id ?? null, at);
    const keyOf = ({ answer }: { answer: string | number }): string =>
      `answer:${entry.id}:${nameKey(textOf(answer))}`;
    return {
      id: entry.id,
      question: entry.question.trim(),
      summary: textOrNull(entry.summary),
      weight: entry.weight ?? 1,
      answers: withIds(entry.answers, keyOf, [...at, "answers"], problems).map((answer, position) => ({
        id: answer.id,
        answer: textOf(answer.answer),
        explanation: textOrNull(answer.explanation),
        examples: textOrNull(answer.examples),
        next: follow(answer.next, following, [...at, "answers", position]),
        rule: rules.read(answer.rule, [...at, "answers", position, "rule"]),
        reason: textOrNull(answer.reason),
      })),
    };
  });
  checkTree(questions, path, problems);
  return questions;
}

export function readProductTypes(
  entries: readonly NativeProductType[],
  data: Pick<CatalogData, "products" | "categories" | "attributes">,
  problems: Problems,
): ProductType[] {
  const categories = categoryReferences(data.categories, problems);
  const codes = new Set(data.attributes.map(({ code }) => code));
  for (const { attributes } of data.products) for (const code of Object.keys(attributes)) codes.add(code);
  const rules = new RuleReader(data.products, codes, categories, problems);
  const owners = new Map<number, string>();
  const numbered = withIds(entries, ({ name }) => `type:${nameKey(name)}`, ["product_types"], problems);
  return numbered.map((entry, index) => {
    const path = ["product_types", index];
    const categoryIds = categories.list(entry.categories, [...path, "categories"]);
    for (const id of categoryIds) {
      const owner = owners.get(id);
      if (owner)
        problems.error(
          [...path, "categories"],
          `names a category that the type ${shown(owner)} serves already`,
        );
      owners.set(id, entry.name);
    }
    const questions = readQuestions(entry.questions ?? [], [...path, "questions"], rules, problems);
    return {
      id: entry.id,
      name: entry.name.trim(),
      categoryIds,
      firstQuestionId: questions[0]?.id ?? null,
      questions,
    };
  });
}
