import { expect, it } from "vitest";
import { editDistance } from "./edit-distance.js";

it.each([
  ["golf", "golf", 0],
  ["golf", "glof", 1],
  ["boxter", "boxster", 1],
  ["scirroco", "scirocco", 2],
  ["", "ab", 2],
  ["cayman", "cayenne", 3],
  ["abcdef", "uvwxyz", 3],
])("counts %s to %s as %i with a limit of 2", (a, b, expected) => {
  expect([editDistance(a, b, 2), editDistance(b, a, 2)]).toEqual([expected, expected]);
});
