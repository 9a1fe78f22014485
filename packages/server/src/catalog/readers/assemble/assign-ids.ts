import { stableId } from "../../stable-id.js";
import type { Pace } from "../pace.js";

/**
 * A unique id for each key. Of keys whose ids collide, the first in code-unit order keeps it and the
 * others take a salted one, so the order of the rows plays no part.
 */
export async function assignIds(
  kind: string,
  keys: Iterable<string>,
  pace: Pace,
): Promise<(key: string) => number> {
  const owners = new Map<number, string>();
  const displaced: string[] = [];
  await pace.each(keys, (key) => {
    const id = stableId(`${kind}:${key}`);
    const rival = owners.get(id);
    const wins = rival === undefined || key < rival;
    if (wins) owners.set(id, key);
    if (rival !== undefined) displaced.push(wins ? rival : key);
  });
  const salted = new Map<string, number>();
  for (const key of displaced.sort()) {
    let id: number;
    let salt = 0;
    do id = stableId(`${kind}#${++salt}:${key}`);
    while (owners.has(id));
    owners.set(id, key);
    salted.set(key, id);
  }
  return (key) => salted.get(key) ?? stableId(`${kind}:${key}`);
}
