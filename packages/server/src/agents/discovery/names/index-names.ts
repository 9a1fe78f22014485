import { type Entry, type Fact, type FactIndex, fieldKey } from "../facts/fact-index.js";
import { nameKey, nameWords } from "../facts/spelling.js";
import { HeadFinder, isNounFirst } from "./name-head.js";

/** The words that a shop's names share, of those that can stand as answers. */
export interface Names {
  /** Each noun and phrase that may be offered. A phrase maps to its noun. */
  readonly offered: Map<Fact, Fact | null>;
  /** The noun by which a product's name calls it, when others are called so too. */
  readonly nounOf: ReadonlyMap<Entry, Fact>;
}

interface Tally {
  label: string;
  count: number;
  noun: string | null;
}

const NAMES_PER_PAUSE = 128;
const LEAST_HEADS = 2;
/** A word that more often describes other things ("Steel", "Wall") is no kind of product. */
export const LEAST_HEAD_SHARE = 0.25;

/** "ceiling fan" and "CEILING FAN" as a button has them. */
function labelOf(text: string): string {
  const even = text === text.toUpperCase() ? text.toLowerCase() : text;
  return even.charAt(0).toUpperCase() + even.slice(1);
}

function* countHeads(
  { catalog, entries }: FactIndex,
  nouns: Map<Entry, string>,
): Generator<void, Map<string, Tally>> {
  const tallies = new Map<string, Tally>();
  if (!catalog.data.deriveQuestions) return tallies;
  const names = Array.from(entries.keys(), ({ name }) => name);
  const finder = new HeadFinder(isNounFirst(names, catalog.data.language));
  const count = (text: string, noun: string | null): string => {
    const key = nameKey(text);
    const tally = tallies.get(key) ?? { label: labelOf(text), count: 0, noun };
    tally.count++;
    tallies.set(key, tally);
    return key;
  };
  let seen = 0;
  for (const [{ name, vendor }, entry] of entries) {
    if (++seen % NAMES_PER_PAUSE === 0) yield;
    const head = finder.find(name, vendor);
    if (!head) continue;
    const noun = count(head.noun, null);
    nouns.set(entry, noun);
    if (head.phrase) count(head.phrase, noun);
  }
  return tallies;
}

/** Gives each product the facts whose words are in its name, next to each other and in order. */
function* findHolders(index: FactIndex, facts: ReadonlyMap<string, Fact>): Generator<void, void> {
  const starts = new Set<string>();
  for (const key of facts.keys())
    for (let at = key.indexOf(" "); at > 0; at = key.indexOf(" ", at + 1)) starts.add(key.slice(0, at));
  let seen = 0;
  for (const [{ name }, entry] of index.entries) {
    if (++seen % NAMES_PER_PAUSE === 0) yield;
    const words = nameWords(name);
    for (const [first, word] of words.entries()) {
      for (let key = word, next = first + 1; ; key += ` ${words[next++]}`) {
        const fact = facts.get(key);
        if (fact && fact.entries.at(-1) !== entry) {
          fact.entries.push(entry);
          entry.facts.push(fact);
        }
        if (next >= words.length || !starts.has(key)) break;
      }
    }
  }
}

/** Indexes the words of names that questions can ask about: the shared heads, and those that authored rules name. */
export function* indexNames(index: FactIndex): Generator<void, Names> {
  const nouns = new Map<Entry, string>();
  const tallies = yield* countHeads(index, nouns);
  const facts = new Map<string, Fact>();
  const add = (key: string, label: string): void => {
    if (!facts.has(key)) facts.set(key, { key, label, number: Number.NaN, entries: [], units: [] });
  };
  for (const [key, { label, count }] of tallies) if (count >= LEAST_HEADS) add(key, label);
  for (const { answers } of index.catalog.data.productTypes.flatMap(({ questions }) => questions))
    for (const test of answers.flatMap(({ rule }) => rule))
      if (test.kind === "name") for (const text of test.anyOf) add(nameKey(text), text);
  if (facts.size > 0) yield* findHolders(index, facts);
  index.fields.set(fieldKey("name"), { kind: "name", code: "", facts, productCount: 0, isOption: false });

  const offered = new Map<Fact, Fact | null>();
  for (const [key, fact] of facts) {
    const { count = 0, noun = null } = tallies.get(key) ?? {};
    if (count >= Math.max(LEAST_HEADS, fact.entries.length * LEAST_HEAD_SHARE))
      offered.set(fact, noun === null ? null : (facts.get(noun) ?? null));
  }
  yield;
  const nounOf = new Map<Entry, Fact>();
  for (const [entry, key] of nouns) {
    const fact = facts.get(key);
    if (fact) nounOf.set(entry, fact);
  }
  return { offered, nounOf };
}
