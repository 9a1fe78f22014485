import { coverMost, type Option, type Sample } from "../derive/sample.js";
import type { Fact } from "../facts/fact-index.js";
import { LEAST_HEAD_SHARE, type Names } from "./index-names.js";

/** A word that more of the products in play have tells too few of them apart. */
const MOST_SHARE = 0.8;
const LEAST_COVER = 0.5;
/** No seven words describe half of a department store, but there each still leads to a whole shelf. */
const LEAST_COVER_OF_MANY = 0.1;
const MANY = 200;

/**
 * The nouns that tell the sample apart, or null when too few names share any. Once most products are
 * called by one noun, its phrases are offered: "Ceiling Fan", "Desk Fan".
 */
export function chooseNames(sample: Sample, { offered, nounOf }: Names, focus: number[]): Fact[] | null {
  const size = sample.entries.length;
  const holding = (fact: Fact): number => sample.holders.get(fact)?.length ?? 0;
  const nouns = sample.entries.map((entry) => nounOf.get(entry));
  const options: Option[] = [];
  const fuller = new Map<Fact, Fact>();
  for (const [fact, holders] of sample.holders) {
    const noun = offered.get(fact);
    if (noun === undefined || holders.length > size * MOST_SHARE) continue;
    // Among doors, "Cabinet" is where a door goes and not a kind of product.
    const called = holders.filter((place) => nouns[place] === (noun ?? fact));
    if (called.length < holders.length * LEAST_HEAD_SHARE) continue;
    if (!noun || holding(noun) > size * MOST_SHARE || !offered.has(noun)) options.push({ fact, holders });
    else if (holders.length === noun.entries.length) fuller.set(noun, fact);
  }
  const picked = coverMost(options, size, focus, false);
  const covered = new Set(picked.flatMap(({ holders }) => holders));
  if (picked.length < 2 || covered.size < size * (size >= MANY ? LEAST_COVER_OF_MANY : LEAST_COVER))
    return null;
  if (focus.length > 0 && !focus.some((place) => covered.has(place))) return null;
  // Where every stool is a bar stool, the answer says so.
  return picked.map(({ fact }) => fuller.get(fact) ?? fact);
}
