import type { SearchIndex } from "../index/build-index.js";
import { type Subject, subjectOf } from "../index/head.js";
import { BREAK } from "../text/tokenize.js";

/** Whether a word names a kind of product that the catalog has. */
export function namesKind(token: string, index: SearchIndex): boolean {
  return index.kinds.has(index.vocabulary.find(token) ?? -1);
}

/**
 * The phrase of a query that names what is wanted. It is the first one, unless only a later clause names
 * something that is sold: "I am going hiking and need a warm jacket".
 */
export function querySubject(tokens: readonly string[], index: SearchIndex): Subject & { start: number } {
  const { stopWords, prepositions } = index.language;
  const isStop = (position: number): boolean => stopWords.has(tokens[position] ?? "");
  const starts = [0];
  for (const [position, token] of tokens.entries()) {
    const newClause =
      isStop(position) && isStop(position + 1) && !isStop(position - 1) && !prepositions.has(token);
    if (position > 0 && (token === BREAK || newClause)) starts.push(position);
  }
  const subjects = starts.flatMap((start, clause) => {
    const { head, end } = subjectOf(tokens.slice(start, starts[clause + 1]), index.language);
    return head < 0 ? [] : [{ start: clause === 0 ? 0 : start, head: start + head, end: start + end }];
  });
  const sold = subjects.find(({ head }) => namesKind(tokens[head] ?? "", index));
  return sold ?? subjects[0] ?? { start: 0, head: -1, end: tokens.length };
}
