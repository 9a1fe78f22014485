import type { Archetype } from "../../catalog/fitment.js";
import { matchMake, withoutMake } from "./match-make.js";
import { byDescription, isYear, narrow, type Reading } from "./narrow.js";
import type { Entry, Make, PlatformIndex } from "./platform-index.js";
import { isTypo, keyOf, nameKey, type Token, tokenize, wordsOf } from "./words.js";

const MAX_MODEL_TOKENS = 16;
const MAX_READINGS = 6;
/** Once readings have gone through this many platforms, no further one is tried. */
const MAX_READ_ENTRIES = 5000;

export interface PlatformMatch {
  /** The platforms that the shopper may mean. */
  entries: readonly Entry[];
  /** True when there is one, and no doubt about it. */
  certain: boolean;
  /** The families that the equipment may belong to, whatever its model. */
  archetypes: readonly Archetype[];
}

/** Where a model's name stands among the typed tokens. */
interface Mention {
  key: string;
  start: number;
  end: number;
}

function* exactMentions(tokens: readonly Token[], known: (key: string) => boolean): Generator<Mention> {
  for (let start = 0; start < tokens.length; start++) {
    if (!tokens[start]?.startsWord) continue;
    for (let end = Math.min(tokens.length, start + MAX_MODEL_TOKENS); end > start; end--) {
      const key = keyOf(tokens.slice(start, end));
      if (known(key)) yield { key, start, end };
    }
  }
}

function* misspeltMentions(tokens: readonly Token[], makes: ReadonlySet<Make>): Generator<Mention> {
  const head = tokens.slice(0, MAX_MODEL_TOKENS);
  for (const { modelNames } of makes) {
    for (const [start, first] of head.entries()) {
      for (const name of modelNames.near(first.text)) {
        const near = name.every(({ text }, offset) => {
          const typed = head[start + offset]?.text ?? "";
          return typed === text || isTypo(typed, text);
        });
        if (near) yield { key: keyOf(name), start, end: start + name.length };
      }
    }
  }
}

/** Faster than `flatMap`, and one list is not copied at all. */
function joined(lists: readonly (readonly Entry[])[]): readonly Entry[] {
  return lists.reduce((all, list) => (all.length === 0 ? list : all.concat(list)), []);
}

function readingsOf(
  index: PlatformIndex,
  makes: ReadonlySet<Make> | null,
  tokens: readonly Token[],
  mentions: Iterable<Mention>,
  exact: boolean,
): Reading[] {
  const readings: Reading[] = [];
  let read = 0;
  for (const { key, start, end } of mentions) {
    if (readings.length >= MAX_READINGS || read >= MAX_READ_ENTRIES) break;
    const entries = joined([...(makes ?? [index])].map(({ models }) => models.get(key) ?? []));
    read += entries.length;
    const after = tokens
      .slice(end)
      .map((token, offset) => (offset === 0 ? { ...token, startsWord: true } : token));
    const rest = [...tokens.slice(0, start), ...after];
    const reading = narrow(entries, rest, key);
    // A model named in full is not also read as a shorter one with a variant.
    if (exact && (reading.spelled || wordsOf(rest).every(isYear))) return [reading];
    readings.push(reading);
  }
  return readings;
}

/** The readings that explain the most words, together. */
function best(readings: readonly Reading[]): Reading {
  const alive = readings.filter(({ entries }) => entries.length > 0);
  const unexplained = Math.min(...alive.map((reading) => reading.unexplained));
  const tied = alive.filter((reading) => reading.unexplained === unexplained);
  const entries = [...new Set(tied.flatMap((reading) => reading.entries))];
  return { entries, unexplained, sure: tied.some(({ sure }) => sure) };
}

function matchModel(index: PlatformIndex, makes: ReadonlySet<Make>, tokens: readonly Token[]): Reading {
  const known = (key: string): boolean => [...makes].some(({ models }) => models.has(key));
  const exact = readingsOf(index, makes, tokens, exactMentions(tokens, known), true);
  if (exact.some(({ unexplained }) => unexplained === 0)) return best(exact);
  const described = byDescription(joined([...makes].map(({ entries }) => entries)), tokens);
  if (described) return described;
  const misspelt = best(readingsOf(index, makes, tokens, misspeltMentions(tokens, makes), false));
  return exact.length === 0 || misspelt.unexplained === 0 ? misspelt : best(exact);
}

/** The archetypes that the shopper named, as in "X-9 action camera", and the tokens without that name. */
function namedArchetypes(
  archetypes: Iterable<Archetype>,
  tokens: readonly Token[],
): [Archetype[], readonly Token[]] {
  const asking = [...archetypes].filter(({ interfaceIds }) => interfaceIds.length > 0);
  const keys = new Map(asking.map((archetype) => [nameKey(archetype.name), archetype]));
  const [mention] = exactMentions(tokens, (key) => keys.has(key));
  const named = mention && keys.get(mention.key);
  return named ? [[named], [...tokens.slice(0, mention.start), ...tokens.slice(mention.end)]] : [[], tokens];
}

/** Finds what a shopper means by a make and a model, as people type them. */
export function matchPlatform(index: PlatformIndex, make: string, model: string): PlatformMatch {
  const [makeTokens, modelTokens] = [tokenize(make), tokenize(model)];
  const found = matchMake(index, makeTokens);
  if (!found) {
    // A sub-brand may be filed as a model or a variant: "Cupra Leon" under Seat.
    const tokens = [...makeTokens, ...modelTokens];
    const mentions = makeTokens.length > 0 ? exactMentions(tokens, (key) => index.models.has(key)) : [];
    const reading = best(readingsOf(index, null, tokens, mentions, true));
    const entries = reading.unexplained === 0 ? reading.entries : [];
    const [archetypes] = namedArchetypes(index.archetypes.values(), tokens);
    return { entries, certain: entries.length === 1 && reading.sure, archetypes };
  }
  const { makes } = found;
  const families = [...new Set([...makes].flatMap(({ archetypes }) => [...archetypes]))];
  const typed = [...found.rest, ...modelTokens];
  const [named, bare] = namedArchetypes(families, withoutMake(index, makes, typed) ?? typed);
  let reading = matchModel(index, makes, typed);
  if (bare.length < typed.length && !reading.sure) reading = best([reading, matchModel(index, makes, bare)]);
  return {
    entries: reading.entries,
    certain: reading.entries.length === 1 && reading.sure,
    archetypes: named.length > 0 ? named : families,
  };
}
