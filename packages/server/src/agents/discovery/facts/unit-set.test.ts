import fc from "fast-check";
import { expect, it } from "vitest";
import { UnitSet } from "./unit-set.js";

const CAPACITY = 130;
const UNITS = Array.from({ length: CAPACITY }, (_, unit) => unit);
const ranges = fc.array(fc.tuple(fc.nat(CAPACITY), fc.nat(CAPACITY)), { maxLength: 4 });

function build(spans: [number, number][]): { set: UnitSet; model: number[] } {
  const set = UnitSet.empty(CAPACITY);
  for (const [start, end] of spans) set.add(start, end);
  return { set, model: UNITS.filter((unit) => spans.some(([start, end]) => unit >= start && unit < end)) };
}

function list(set: UnitSet): number[] {
  const units: number[] = [];
  for (let unit = set.next(0); unit >= 0; unit = set.next(unit + 1)) units.push(unit);
  return units;
}

it("agrees with a plain list, across word boundaries", () => {
  fc.assert(
    fc.property(ranges.map(build), ranges.map(build), (a, b) => {
      expect(list(a.set.and(b.set))).toEqual(a.model.filter((unit) => b.model.includes(unit)));
      expect(list(a.set.without(b.set))).toEqual(a.model.filter((unit) => !b.model.includes(unit)));
      expect(UNITS.filter((unit) => a.set.has(unit))).toEqual(a.model);
      expect(a.set.isEmpty).toBe(a.model.length === 0);
    }),
  );
});
