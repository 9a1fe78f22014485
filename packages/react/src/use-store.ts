import type { Store } from "@aislewire/client";
import { useCallback, useSyncExternalStore } from "react";

/** One queue for all stores, so that React batches a component's several hooks into one render. */
const waiting = new Set<() => void>();

/** Tells React of every change that is waiting for the next animation frame. */
export function flush(): void {
  for (const listener of waiting) {
    waiting.delete(listener);
    listener();
  }
}

function schedule(listener: () => void): void {
  if (waiting.has(listener)) return;
  waiting.add(listener);
  // A hidden tab gets no animation frames.
  if (typeof requestAnimationFrame === "undefined" || globalThis.document?.hidden) setTimeout(flush, 16);
  else requestAnimationFrame(flush);
}

/** A store's snapshot. However often it changes, it causes at most one render per animation frame. */
export function useStore<Snapshot>({ subscribe, getSnapshot, getServerSnapshot }: Store<Snapshot>): Snapshot {
  const subscribeByFrame = useCallback(
    (listener: () => void) => {
      const unsubscribe = subscribe(() => schedule(listener));
      return () => {
        waiting.delete(listener);
        unsubscribe();
      };
    },
    [subscribe],
  );
  return useSyncExternalStore(subscribeByFrame, getSnapshot, getServerSnapshot);
}

const subscribeToNothing = () => (): void => {};

/** A store that holds `snapshot` for ever. */
export function constantStore<Snapshot>(snapshot: Snapshot): Store<Snapshot> {
  const get = (): Snapshot => snapshot;
  return { subscribe: subscribeToNothing, getSnapshot: get, getServerSnapshot: get };
}
