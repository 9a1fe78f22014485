import type { GivenAnswers } from "@aislewire/protocol";
import type { PlatformState } from "../platform/state.js";
import { quoted, TurnError } from "../turn-error.js";
import type { Step } from "./state.js";
import { type Choice, type QuestionTree, toStep } from "./tree.js";

/** Each answer is tested against every product, so a request may not bring any number of them. */
const MOST_ANSWERS = 32;

/**
 * The valid start of a client's answers, in tree order. The order in which this session was asked
 * (`asked`) comes first, so that a reload or a platform, which may reorder a derived tree, loses no answer.
 */
export function validPrefix(
  tree: QuestionTree,
  given: GivenAnswers,
  asked: readonly Step[],
  platform: PlatformState | undefined,
): Choice[] {
  const known: Step[] = [];
  for (const [question, earlier] of asked) {
    const answer = given[question]?.answer_id;
    if (answer === undefined) break;
    known.push([question, answer]);
    if (answer !== earlier) break;
  }
  let path = tree.restore(known);
  for (let question = tree.next(path, platform); question; question = tree.next(path, platform)) {
    const answer = given[question.id]?.answer_id;
    const longer = answer === undefined ? path : tree.restore([...path.map(toStep), [question.id, answer]]);
    if (longer.length <= path.length) break;
    path = longer;
  }
  return path;
}

/**
 * What `discovery_answers` mean. They need no order and may skip questions. Those that none of the trees
 * has are left out, as a storefront's stored answers outlive a catalog, but a result cannot rest on none.
 */
export function namedChoices(trees: readonly QuestionTree[], given: GivenAnswers): Choice[] {
  const entries = Object.entries(given);
  if (entries.length > MOST_ANSWERS)
    throw new TurnError("INVALID_PAYLOAD", `discovery_answers: at most ${MOST_ANSWERS} answers are taken`);
  const choices = entries.flatMap(([key, { answer_id }]) => {
    if (String(Number(key)) !== key) return [];
    return trees.flatMap((tree) => tree.find([Number(key), answer_id]) ?? []).slice(0, 1);
  });
  const [first] = entries;
  if (first && choices.length === 0)
    throw new TurnError(
      "INVALID_ANSWER",
      `discovery_answers: this page has no question ${quoted(first[0])} with answer_id ${first[1].answer_id}`,
    );
  return choices;
}
