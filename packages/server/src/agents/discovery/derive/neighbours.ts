import type { Entry, Fact, FactIndex } from "../facts/fact-index.js";
import type { UnitSet } from "../facts/unit-set.js";

const NEIGHBOURS = 12;
/** Of a fact that more products share, only this many are looked at. */
const MOST_HOLDERS = 300;
const MOST_FACTS = 40;

/** The products in scope that are most like these: those that share their rarest facts, and of equals the nearest in price. */
export function neighbours(focus: readonly Entry[], scope: UnitSet, index: FactIndex): Entry[] {
  const likeness = new Map<Entry, number>();
  const facts = [...new Set<Fact>(focus.flatMap((entry) => entry.facts))];
  facts.sort((a, b) => a.entries.length - b.entries.length);
  for (const fact of facts.filter(({ entries }) => entries.length > 1).slice(0, MOST_FACTS)) {
    const rarity = Math.log(1 + index.entries.size / fact.entries.length);
    for (const entry of fact.entries.slice(0, MOST_HOLDERS))
      likeness.set(entry, (likeness.get(entry) ?? 0) + rarity);
  }
  for (const entry of likeness.keys()) if (!scope.has(entry.start)) likeness.delete(entry);
  // A product that shares nothing is compared with any others.
  for (let entry = index.owners[scope.next(0)]; entry; entry = index.owners[scope.next(entry.end)]) {
    if (likeness.size >= NEIGHBOURS + focus.length) break;
    if (!likeness.has(entry)) likeness.set(entry, 0);
  }
  const price = focus[0]?.product.price || 1;
  return [...likeness]
    .filter(([entry]) => !focus.includes(entry))
    .map(([entry, shared]) => ({
      entry,
      shared,
      gap: Math.abs(Math.log((entry.product.price || 1) / price)),
    }))
    .sort((a, b) => b.shared - a.shared || a.gap - b.gap || a.entry.start - b.entry.start)
    .slice(0, NEIGHBOURS)
    .map(({ entry }) => entry);
}
