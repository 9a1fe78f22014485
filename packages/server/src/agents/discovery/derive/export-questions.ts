import type { AuthoredQuestion, ProductType } from "../../../catalog/product-type.js";
import { stableId } from "../../../catalog/stable-id.js";
import type { Website } from "../../../engine/website.js";
import type { Choice } from "../tree.js";
import { SMALLEST_GROUP, treesOf } from "../trees.js";
import { DerivedTree } from "./derived-tree.js";
import { isCatchAll } from "./vocabulary.js";
import { noPreference } from "./wording.js";

/**
 * A whole derived tree has thousands of nodes, which nobody could edit. This is its trunk, the questions
 * asked of a shopper with no preferences, where an answer that settles the choice ends the questions.
 */
function trunk(tree: DerivedTree, website: Website): AuthoredQuestion[] {
  const path: Choice[] = [];
  const questions: AuthoredQuestion[] = [];
  for (let question = tree.next(path, undefined); question; question = tree.next(path, undefined)) {
    questions.push(question);
    path.push({ question, answer: noPreference(website) });
  }
  return questions.map((question, at) => ({
    id: question.id,
    question: question.question,
    summary: question.summary,
    weight: question.weight,
    answers: question.answers.map((answer) => {
      const leadsOn = tree.next([...path.slice(0, at), { question, answer }], undefined);
      return { ...answer, next: (leadsOn && questions[at + 1]?.id) ?? null };
    }),
  }));
}

/** The website's authored product types, and one more for each category whose questions are derived. */
export function exportQuestions(website: Website): ProductType[] {
  const { catalog } = website;
  if (!catalog) return [];
  const types = [...catalog.data.productTypes];
  const taken = new Set(types.map(({ id }) => id));
  const large = catalog.categories.filter(({ id }) => catalog.productsIn(id).length >= SMALLEST_GROUP);
  // Tags' collections would swell the file, and a catch-all's tree would displace what tiny categories borrow.
  const shelves = large.filter(({ name, fromTag }) => !fromTag && !isCatchAll(name));
  for (const category of shelves.length > 0 ? shelves : large) {
    const tree = treesOf(website).forCategory(category);
    if (!(tree instanceof DerivedTree)) continue;
    const questions = trunk(tree, website);
    if (!questions[0]) continue;
    let id = stableId(`product-type:${category.id}`);
    while (taken.has(id)) id = stableId(`product-type:${id}`);
    taken.add(id);
    types.push({
      id,
      name: category.name,
      categoryIds: [category.id],
      firstQuestionId: questions[0].id,
      questions,
    });
  }
  return types;
}
