import type { Attribute } from "../../model.js";
import type { Fact } from "../draft.js";
import { slug } from "../values/slug.js";

/** One spelling for words that differ only in case. The choice does not depend on the order they come in. */
export class Spellings {
  private readonly chosen = new Map<string, string>();

  learn(text: string): void {
    const key = text.toLowerCase();
    const rival = this.chosen.get(key);
    if (rival === undefined || (rival !== text && isBetter(text, rival))) this.chosen.set(key, text);
  }

  of(text: string): string {
    return this.chosen.get(text.toLowerCase()) ?? text;
  }
}

/** "Black" beats "black" and "BLACK", and "XL" beats "xl". */
export function isBetter(text: string, rival: string): boolean {
  const rank = (word: string): number =>
    word === word.toLowerCase() ? 2 : word === word.toUpperCase() ? 1 : 0;
  return rank(text) === rank(rival) ? text > rival : rank(text) < rank(rival);
}

interface Entry extends Attribute {
  values: Spellings;
}

function yesNo(value: string): string {
  return /^(true|yes)$/i.test(value) ? "Yes" : /^(false|no)$/i.test(value) ? "No" : value;
}

/** The attributes of a catalog. Learn every fact before asking for any. */
export class Vocabulary {
  private readonly byName = new Map<string, Entry>();
  private readonly byCode = new Map<string, Entry>();

  get attributes(): Attribute[] {
    return [...this.byCode.values()]
      .map(({ code, name }) => ({ code, name }))
      .sort((a, b) => (a.code < b.code ? -1 : 1));
  }

  learn([name, value]: Fact): void {
    this.entry(name).values.learn(yesNo(value));
  }

  spell([name, value]: Fact): [code: string, value: string] {
    const { code, values } = this.entry(name);
    return [code, values.of(yesNo(value))];
  }

  private entry(name: string): Entry {
    const known = this.byName.get(name);
    if (known) return known;
    const words = slug(name).replaceAll("-", "_") || "option";
    // Codes are keys of plain objects, on which "constructor" always seems present.
    const code = words in Object.prototype ? `${words}_name` : words;
    const entry = this.byCode.get(code) ?? { code, name, values: new Spellings() };
    if (isBetter(name, entry.name)) entry.name = name;
    this.byCode.set(code, entry);
    this.byName.set(name, entry);
    return entry;
  }
}
