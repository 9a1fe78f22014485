import { type Fact, type FactIndex, fieldKey } from "../facts/fact-index.js";
import { factKey } from "../facts/spelling.js";

/** The ids of the categories that a fact stands for. */
export function categoryIdsOf({ key }: Fact): number[] {
  return key.split(",").map(Number);
}

/**
 * The categories as answers. Sisters whose names are spelt nearly alike ("Lock", "Locks") become one
 * fact, under the name of the larger, which their products gain.
 */
export function* mergeTwinCategories({ catalog, fields }: FactIndex): Generator<void, Fact[]> {
  const groups = new Map<string, Fact[]>();
  for (const fact of fields.get(fieldKey("category"))?.facts.values() ?? []) {
    const category = catalog.categoryById(Number(fact.key));
    const key = `${category?.parentId} ${category?.fromTag} ${factKey(fact.label)}`;
    groups.set(key, [...(groups.get(key) ?? []), fact]);
    if (groups.size % 256 === 0) yield;
  }
  return [...groups.values()].flatMap((twins) => {
    twins.sort((a, b) => Number(a.key) - Number(b.key));
    const [largest] = twins.toSorted((a, b) => b.entries.length - a.entries.length);
    if (!largest || twins.length === 1) return twins;
    const entries = [...new Set(twins.flatMap((twin) => twin.entries))];
    const merged = { ...largest, key: twins.map(({ key }) => key).join(), entries };
    for (const entry of entries) entry.facts.push(merged);
    return merged;
  });
}
