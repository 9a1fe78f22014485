import type {
  Platform,
  PlatformFlow,
  PlatformOptions,
  PlatformSnapshot,
  QuizActions,
  QuizProgress,
} from "@aislewire/client";
import { type FlowActions, quizActions } from "./flow-actions.js";
import { useAislewire } from "./provider.js";
import { useActions } from "./use-actions.js";
import { type KeptSlots, type UseFlowOptions, useFlowSlot } from "./use-flow-slot.js";
import { constantStore, useStore } from "./use-store.js";

type State = PlatformSnapshot | (QuizProgress & { readonly status: "idle" });

interface PlatformActions extends FlowActions, QuizActions {
  /** Looks up a make and model, in place of the last lookup. */
  resolve(options: PlatformOptions): PlatformFlow;
  /** Answers the clarification. */
  selectInterfaces(interfaceIds: readonly number[]): void;
  /** Goes back to `idle`. The session keeps its platform. */
  reset(): void;
  /** Goes back to `idle`, and the session forgets its platform. */
  clear(): void;
}

export type UsePlatformResolution = State & {
  /** The session's platform, whichever component or page resolved it. */
  readonly platform: Platform | null;
} & PlatformActions;

const kept: KeptSlots<PlatformFlow> = new WeakMap();
const idle = constantStore<State>({ status: "idle", stage: null, answers: [], invalidated: [] });

/** Finds the shopper's equipment, asks about it if need be, and goes on to a handoff's questions. */
export function usePlatformResolution({ key }: UseFlowOptions = {}): UsePlatformResolution {
  const client = useAislewire();
  const slot = useFlowSlot(kept, key);
  return {
    ...useStore<State>(useStore(slot) ?? idle),
    platform: useStore(client.platform),
    ...useActions<PlatformActions>({
      ...quizActions(slot.getSnapshot),
      resolve: (options) => slot.set(client.resolvePlatform(options)),
      selectInterfaces: (ids) => slot.getSnapshot()?.selectInterfaces(ids),
      reset: () => void slot.set(null),
      clear() {
        slot.set(null);
        // If the server cannot be told now, the client tells it with the next request.
        client.platform.clear().catch(() => {});
      },
    }),
  };
}
