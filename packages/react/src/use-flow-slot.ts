import type { AislewireClient, Store } from "@aislewire/client";
import { useMemo } from "react";
import type { FlowActions } from "./flow-actions.js";
import { useAislewire } from "./provider.js";
import { createValueStore } from "./value-store.js";

export interface UseFlowOptions {
  /**
   * Hooks with the same key share their flow, and find it again after a remount. The 50 most recently
   * mounted keys are kept. Default: the flow is this component's alone.
   */
  key?: string | undefined;
}

/** Holds the flow that an action began. */
export interface FlowSlot<Flow> extends Store<Flow | null> {
  /** Cancels the flow before it, which nothing shows any more. */
  set<Next extends Flow | null>(flow: Next): Next;
}

export type KeptSlots<Flow> = WeakMap<AislewireClient, Map<string, FlowSlot<Flow>>>;

const KEPT_SLOTS = 50;

function createSlot<Flow extends FlowActions>(): FlowSlot<Flow> {
  const store = createValueStore<Flow>();
  return {
    ...store,
    set(flow) {
      store.getSnapshot()?.cancel();
      store.set(flow);
      return flow;
    },
  };
}

export function useFlowSlot<Flow extends FlowActions>(kept: KeptSlots<Flow>, key?: string): FlowSlot<Flow> {
  const client = useAislewire();
  return useMemo(() => {
    if (key === undefined) return createSlot<Flow>();
    const slots = kept.get(client) ?? new Map<string, FlowSlot<Flow>>();
    const slot = slots.get(key) ?? createSlot<Flow>();
    slots.delete(key);
    kept.set(client, slots.set(key, slot));
    for (const oldest of slots.keys()) if (slots.size > KEPT_SLOTS) slots.delete(oldest);
    return slot;
  }, [kept, client, key]);
}
