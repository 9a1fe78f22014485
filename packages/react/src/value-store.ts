import type { Store } from "@aislewire/client";

export interface ValueStore<Value> extends Store<Value | null> {
  set(value: Value | null): void;
}

/** A store that is null until it is set. */
export function createValueStore<Value>(): ValueStore<Value> {
  const listeners = new Set<() => void>();
  let current: Value | null = null;
  return {
    getSnapshot: () => current,
    getServerSnapshot: () => null,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    set(value) {
      current = value;
      for (const listener of listeners) listener();
    },
  };
}
