import { expect, it } from "vitest";
import { BoundedCache } from "./bounded-cache.js";

it("computes a key once, null included, until it is the least recently used", () => {
  const cache = new BoundedCache<null>(2);
  const computed: string[] = [];
  for (const key of "abacab")
    cache.get(key, () => {
      computed.push(key);
      return null;
    });
  expect(computed.join("")).toBe("abcb");
});
