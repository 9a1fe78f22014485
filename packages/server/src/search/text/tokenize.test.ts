import { expect, test } from "vitest";
import { editDistance } from "./edit-distance.js";
import { tokenize } from "./tokenize.js";

test.each([
  ['3/4" pipe', ["0.75 in", "pipe"]],
  ["¾ inch pipe", ["0.75 in", "pipe"]],
  [".75in. pipe", ["0.75 in", "pipe"]],
  ["1-1/2 in.", ["1.5 in"]],
  ["1½″", ["1.5 in"]],
  ["12/2 cable", ["12", "2", "cable"]],
  ["12-Volt 12v 12 V", ["12 v", "12 v", "12 v"]],
  ["2x4", ["2", "4"]],
  ["4ftx8ft", ["4 ft", "8 ft"]],
  ["2,5 l", ["2.5 l"]],
  ["10,000 lumens", ["10000", "lumens"]],
  ["5 mowers", ["5", "mowers"]],
  ["Men’s HeatTec™ Tee", ["men", "heattec", "tee"]],
  ["ŁÓDŹ Cœur Straße Žlutý", ["lodz", "coeur", "strasse", "zluty"]],
  ["Куртка (зимняя)", ["куртка", ",", "зимняя"]],
  ["赤い靴", ["赤", "い", "靴"]],
  ["🙂 *** ", []],
])("tokenizes %s", (text, tokens) => {
  expect(tokenize(text)).toEqual(tokens);
});

test("tokens survive being stored as text and read again", () => {
  const tokens = tokenize('1-1/2" x 8 ft. rail, 12V (black)');
  expect(tokenize(tokens.join(" "))).toEqual(tokens);
});

test.each([
  ["jacket", "jacket", 0],
  ["jakcet", "jacket", 0.7],
  ["hamer", "hammer", 0.7],
  ["screem", "screen", 1],
  ["chair", "chain", 1.3],
  ["table", "chain", Infinity],
])("the distance from %s to %s is %d", (a, b, distance) => {
  expect(editDistance(a, b, 2)).toBeCloseTo(distance);
});
