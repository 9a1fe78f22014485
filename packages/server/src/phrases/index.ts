import { discoveryPhrases } from "./discovery.js";
import { platformPhrases } from "./platform.js";
import { searchPhrases } from "./search.js";

/** Every phrase that the server shows to shoppers. `{name}` marks a value that is filled in. */
export const defaultPhrases = { ...discoveryPhrases, ...searchPhrases, ...platformPhrases };

export type Phrases = Record<keyof typeof defaultPhrases, string>;

/** Fills in a phrase. Values are inserted as they are, and never read as placeholders themselves. */
export function say(
  phrases: Phrases,
  key: keyof Phrases,
  values: Readonly<Record<string, string | number>> = {},
): string {
  const template: string = phrases[key];
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : placeholder,
  );
}
