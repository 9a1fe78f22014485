import type { QuizActions } from "@aislewire/client";

export interface FlowActions {
  /** Stops the flow. */
  cancel(): void;
  /** Goes on after an error or a cancel. */
  retry(): void;
}

export function flowActions(current: () => FlowActions | null): FlowActions {
  return { cancel: () => current()?.cancel(), retry: () => current()?.retry() };
}

export function quizActions(current: () => (FlowActions & QuizActions) | null): FlowActions & QuizActions {
  return {
    ...flowActions(current),
    answer: (answerId) => current()?.answer(answerId),
    back: () => current()?.back(),
    restart: () => current()?.restart(),
    finish: () => current()?.finish(),
  };
}
