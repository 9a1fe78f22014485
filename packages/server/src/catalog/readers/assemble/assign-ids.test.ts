import { expect, test } from "vitest";
import { stableId } from "../../stable-id.js";
import { Pace } from "../pace.js";
import { assignIds } from "./assign-ids.js";

function collidingKeys(): string[] {
  const seen = new Map<number, string>();
  for (let number = 0; ; number++) {
    const key = `SKU-${(number * 7919).toString(36)}`;
    const rival = seen.get(stableId(`product:${key}`));
    if (rival) return [rival, key];
    seen.set(stableId(`product:${key}`), key);
  }
}

test("keys whose hashes collide get different ids, the same in either order", async () => {
  const keys = collidingKeys();
  const forwards = keys.map(await assignIds("product", keys, new Pace("file")));
  const backwards = keys.map(await assignIds("product", keys.toReversed(), new Pace("file")));
  expect(new Set(forwards).size).toBe(2);
  expect(backwards).toEqual(forwards);
});

test("an id never changes, since shops cache it", async () => {
  expect((await assignIds("product", ["KET-1"], new Pace("file")))("KET-1")).toBe(1326147105);
});
