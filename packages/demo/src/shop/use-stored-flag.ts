import { useState } from "react";

/** A boolean that survives a reload of this tab, where storage is allowed. */
export function useStoredFlag(name: string): [boolean, (value: boolean) => void] {
  const key = `storefront:${name}`;
  const [value, setValue] = useState(() => {
    try {
      return sessionStorage.getItem(key) === "true";
    } catch {
      return false;
    }
  });
  const set = (next: boolean): void => {
    setValue(next);
    try {
      sessionStorage.setItem(key, String(next));
    } catch {
      // The flag then lasts as long as the page.
    }
  };
  return [value, set];
}
