import { expect, it } from "vitest";
import { HeadFinder, isNounFirst } from "./name-head.js";

it.each([
  ["Norr 52 in. Brushed Steel Ceiling Fan with Remote", "Fan", "Ceiling Fan"],
  ["Bath Towel in Sand", "Towel", "Bath Towel"],
  ["Wool Scarf for Women - Handmade", "Scarf", "Wool Scarf"],
  ["Drill Bit Set (15-Piece)", "Bit", "Drill Bit"],
  ["Linen T-Shirt Navy XL", "T-Shirt", "Linen T-Shirt"],
  ["Premium Honey 500g", "Honey", null],
  ["Norr - Kettle", "Kettle", null],
])("reads %s", (name, noun, phrase) => {
  expect(new HeadFinder(false).find(name, "Norr")).toEqual({ noun, phrase });
});

it("finds nothing in a code, a colour or a brand", () => {
  for (const name of ["XR-200", "Black Edition", "Norr 7", ""])
    expect(new HeadFinder(false).find(name, "Norr")).toBeNull();
});

it("takes the first word where names put the noun first", () => {
  const names = ["Table basse en chêne", "Lampe de chevet", "Tapis rond"];
  expect(isNounFirst(names, undefined)).toBe(true);
  expect(isNounFirst(["Eau de Parfum for Men", "Oak Table"], "fr")).toBe(true);
  expect(isNounFirst(["Table with Drawer", "Oak Table"], "fr")).toBe(false);
  expect(new HeadFinder(true).find("Table basse en chêne", null)).toEqual({
    noun: "Table",
    phrase: "Table basse",
  });
});
