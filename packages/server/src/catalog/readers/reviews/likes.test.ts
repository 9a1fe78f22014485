import { expect, test } from "vitest";
import { likesOf, mentionsIn } from "./likes.js";

function likes(...reviews: [stars: number, text: string][]): string[] {
  return likesOf(reviews.map(([stars, text]) => ({ stars, ...mentionsIn(text) })));
}

test.each([
  "Not very comfortable.",
  "It isn’t soft",
  "I wish it were more breathable",
  "My old pair was so comfy",
  "Too soft for me",
  "Durable? We will see",
  "Comfortable at first",
  "Comfortable but itchy",
  "I bought it for my software job",
])("finds no praise in: %s", (text) => {
  expect(likes([5, text])).toEqual([]);
});

test("praise after a complaint counts", () => {
  expect(likes([4, "Not cheap, but it is so comfortable and well made!"])).toEqual([
    "Comfortable",
    "Good quality",
  ]);
});

test("an unhappy reviewer's praise, or praise that others dispute, is no like", () => {
  expect(likes([2, "Soft."])).toEqual([]);
  expect(likes([5, "Sturdy and soft."], [1, "It fell apart."])).toEqual(["Soft"]);
});
