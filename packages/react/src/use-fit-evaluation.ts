import type { FitFlow, FitOptions, FitSnapshot } from "@aislewire/client";
import { type FlowActions, flowActions } from "./flow-actions.js";
import { useAislewire } from "./provider.js";
import { useActions } from "./use-actions.js";
import { type KeptSlots, type UseFlowOptions, useFlowSlot } from "./use-flow-slot.js";
import { constantStore, useStore } from "./use-store.js";

type State = FitSnapshot | { readonly status: "idle"; readonly stage: null };

interface FitActions extends FlowActions {
  /** Evaluates a product, by default the current page's, in place of the last one. */
  evaluate(options?: FitOptions): FitFlow;
  /** Goes back to `idle`. */
  reset(): void;
}

export type UseFitEvaluation = State & FitActions;

const kept: KeptSlots<FitFlow> = new WeakMap();
const idle = constantStore<State>({ status: "idle", stage: null });

/** A fit evaluation with no questions. */
export function useFitEvaluation({ key }: UseFlowOptions = {}): UseFitEvaluation {
  const client = useAislewire();
  const slot = useFlowSlot(kept, key);
  return {
    ...useStore<State>(useStore(slot) ?? idle),
    ...useActions<FitActions>({
      ...flowActions(slot.getSnapshot),
      evaluate: (options) => slot.set(client.evaluateFit(options)),
      reset: () => void slot.set(null),
    }),
  };
}
