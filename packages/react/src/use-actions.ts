import { useState } from "react";
import { useLatest } from "./use-latest.js";
import { flush } from "./use-store.js";

/**
 * Functions that never change identity, and call those of the latest render. What an action changes
 * is rendered at once: only what comes from the server waits for an animation frame.
 */
export function useActions<Actions extends { [Name in keyof Actions]: (...args: never[]) => unknown }>(
  actions: Actions,
): Actions {
  const latest = useLatest(actions);
  return useState(() => {
    const stable = { ...actions };
    for (const name in actions) {
      Object.assign(stable, {
        [name]: (...args: never[]) => {
          const result = latest.current[name](...args);
          flush();
          return result;
        },
      });
    }
    return stable;
  })[0];
}
