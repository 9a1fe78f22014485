/** A question's id and its answer's id. */
export type Step = [question: number, answer: number];

/** The page that a discovery is about. */
export type Subject = { sku: string } | { categoryId: number };

/** What a session keeps of its discoveries. It is stored as JSON, and holds ids only: the catalog may change. */
export interface DiscoveryState {
  /** The answers given to each tree, in the order asked. The latest tree comes first. */
  answers: { tree: string; steps: Step[] }[];
  /** The latest discovery, with the question that waits for an answer and the answers that it offered. */
  active?: { subject: Subject; waiting?: { tree: string; question: number; offered: number[] } };
}

const REMEMBERED_TREES = 20;

export function stepsOf(state: DiscoveryState, tree: string): Step[] {
  return state.answers.find((entry) => entry.tree === tree)?.steps ?? [];
}

export function remember(state: DiscoveryState, tree: string, steps: Step[]): void {
  const others = state.answers.filter((entry) => entry.tree !== tree);
  state.answers = [{ tree, steps }, ...others].slice(0, REMEMBERED_TREES);
}
