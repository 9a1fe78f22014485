import { useInsertionEffect, useRef } from "react";

/** A ref to the value of the last committed render. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  // It runs before any other effect, and React 18's server renderer does not warn of it as of a layout effect.
  useInsertionEffect(() => {
    latest.current = value;
  });
  return latest;
}
