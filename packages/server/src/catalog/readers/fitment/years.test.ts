import { expect, it } from "vitest";
import { readYearPair, readYears } from "./years.js";

it.each([
  ["2015", "2015,2015"],
  ["2,015", "2015,2015"],
  ["2015.0", "2015,2015"],
  ["03/2015", "2015,2015"],
  ["2015-03-01", "2015,2015"],
  ["2015-03", "2015,2015"],
  ["2015 – 2020", "2015,2020"],
  ["2015 to 2020", "2015,2020"],
  ["05/2015 - 11/2020", "2015,2020"],
  ["2015-19", "2015,2019"],
  ["1998-05", "1998,2005"],
  ["2015+", "2015,Infinity"],
  ["2015-present", "2015,Infinity"],
  ["from 2015", "2015,Infinity"],
  ["2015 onwards", "2015,Infinity"],
  ["until 2015", "-Infinity,2015"],
  ["", "-Infinity,Infinity"],
  ["2012, 2015-2016", "2012,2012 2015,2016"],
  ["2012/2013", "2012,2012 2013,2013"],
  ["2020-2015", undefined],
  ["15", undefined],
  ["facelift", undefined],
])("reads the years %j", (cell, expected) => {
  expect(readYears(cell)?.join(" ")).toBe(expected);
});

it("reads a pair of columns, either of which may be open", () => {
  expect(readYearPair("2015", "")).toEqual([[2015, Infinity]]);
  expect(readYearPair("0", "Mar 2015")).toEqual([[-Infinity, 2015]]);
  expect(readYearPair("2016", "2015")).toBeNull();
});
