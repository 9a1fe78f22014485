import { describe, expect, it } from "vitest";
import { readNativeCatalog } from "../../catalog/readers/native/index.js";
import { matchPlatform } from "./match-platform.js";
import { platformIndex, warmPlatformIndex } from "./platform-index.js";

const ROWS: [id: number, make: string, model: string, variant?: string, from?: number, to?: number][] = [
  [1, "Volkswagen", "Golf", "Mk6 GTI", 2009, 2012],
  [2, "Volkswagen", "Golf", "Mk7 GTI 2.0TSI", 2013, 2016],
  [3, "Volkswagen", "Golf", "Mk7.5 GTI", 2017, 2020],
  [4, "Volkswagen", "Golf", "Mk7 R", 2014, 2016],
  [5, "Volkswagen", "Golf", "Mk5 R32", 2005, 2008],
  [6, "Volkswagen", "T-Cross"],
  [7, "Volkswagen", "Multivan / California"],
  [10, "Mercedes", "C-Class"],
  [11, "Mercedes", "CLA-Class"],
  [20, "BMW", "3 Series", "M3 Saloon (non xDrive)", 2015, 2020],
  [21, "BMW", "3 Series", "330i Touring", 2015, 2020],
  [30, "Škoda", "Octavia"],
  [40, "Peugeot", "208"],
  [41, "Peugeot", "2008"],
  [50, "Opel / Vauxhall", "Corsa"],
  [60, "Seat", "Leon", "Cupra 280"],
  [61, "Seat", "Leon", "FR"],
  [70, "Audi", "TT Mk2", "TT RS"],
  [71, "Audi", "TT Mk3", "TTRS"],
  [72, "Audi", "TT Mk3", "Diesel"],
  [80, "Orbit", "Hero 9"],
  [81, "Orbit", "Hero 9 Plus"],
  [82, "Orbit", "Marlin"],
  [83, "Orbit", "Merlin"],
];

const { fitment } = readNativeCatalog({
  products: [],
  make_aliases: { Orbit: "OBT" },
  platforms: ROWS.map(([id, make, model, variant, year_from, year_to]) => ({
    id,
    make,
    model,
    variant,
    year_from,
    year_to,
  })),
});

function match(make: string, model: string): number | number[] {
  const { entries, certain } = matchPlatform(platformIndex(fitment), make, model);
  const ids = entries.map(({ platform }) => platform.id).sort((a, b) => a - b);
  return certain ? (ids[0] ?? []) : ids;
}

describe("a make and model as people type them", () => {
  it.each([
    ["volkswagen", "TCROSS", 6],
    [" V.W. ", "t cross", 6],
    ["Volkswagon", "T-Cros", 6],
    ["VW", "Volkswagen T-Cross 2021", 6],
    ["VW Golf", "GTI Mark 6", 1],
    ["VW", "golf7 gti", 2],
    ["VW", "Golf VII GTI 2,0 TSI", 2],
    ["VW", "Golf 7.5", 3],
    ["VW", "2018 Glof", 3],
    ["VW", "Golf R", 4],
    ["VW", "California", 7],
    ["Mercedes-Benz", "c class", 10],
    ["Merc", "CLA", 11],
    ["BWM", "330i", 21],
    ["BMW", "3 touring", 21],
    ["Mercedes", "C Calss", 10],
    ["Audi", "TT Mk3 TTRS", 71],
    ["SKODA", "Octavia", 30],
    ["Peugeot", "2008", 41],
    ["Peugeot", "208 2008", 40],
    ["Vauxhall Motors Ltd", "Corsa", 50],
    ["Cupra", "Leon", 60],
    ["OBT", "HERO9", 80],
    ["Orbit", "Hero 9+", 81],
    ["Orbit", "Merlin", 83],
  ])("reads %s %s as %j", (make, model, expected) => {
    expect(match(make, model)).toEqual(expected);
  });

  it.each([
    ["VW", "Golf", [1, 2, 3, 4, 5]],
    ["VW", "Golf GTI", [1, 2, 3]],
    ["VW", "Golf 2015", [2, 4]],
    ["VW", "Golf Mk6 diesel", [1]],
    ["BMW", "3 Series xDrive", [20, 21]],
    ["Audi", "TT RS", [70, 71]],
    ["Orbit", "Hero", [80, 81]],
    ["Orbit", "Hero 9 Mini", [80]],
    ["Orbit", "Morlin", [82, 83]],
  ])("asks about %s %s", (make, model, expected) => {
    expect(match(make, model)).toEqual(expected);
  });

  it.each([
    ["Peugeot", "206"],
    ["Peugeot", "3008"],
    ["Orbit", "Hero 8"],
    ["Orbit", "Hero 90"],
    ["Mercedes", "E-Class"],
    ["Mercedes", "CLS-Class"],
    ["BMW", "5 Series"],
    ["VW", "Gol"],
    ["VW", "Golf 1990"],
    ["Seat", "Neon"],
    ["Ford", "Golf"],
    ["?", "Golf"],
    ["VW", "…"],
    ["constructor", "__proto__"],
    ["VW", "a ".repeat(127)],
  ])("finds nothing for %s %s", (make, model) => {
    expect(match(make, model)).toEqual([]);
  });
});

it("indexes every platform of a large table, a little at a time", async () => {
  const platforms = Array.from({ length: 1200 }, (_, index) => ({ make: "Orbit", model: `K${index}` }));
  const large = readNativeCatalog({ products: [], platforms }).fitment;
  await warmPlatformIndex(large);
  expect(platformIndex(large).options.size).toBe(1200);
  expect(matchPlatform(platformIndex(large), "orbit", "k-1199").certain).toBe(true);
});

describe("a very large table", () => {
  const letters = (number: number): string =>
    String(number).replace(/\d/g, (digit) => "bcdfghjklm"[Number(digit)] ?? "");
  const large = readNativeCatalog({
    products: [],
    platforms: Array.from({ length: 1200 }, (_, at) => [
      { id: at + 1, make: "Orla", model: "Van", variant: `${at % 2 ? "Long" : "Short"} Z${letters(at)}` },
      { id: at + 5001, make: "Vik", model: `Pa${letters(at + 1000).repeat(3)}` },
    ]).flat(),
  }).fitment;
  const find = (make: string, model: string) => matchPlatform(platformIndex(large), make, model);

  it("still finds the last variant by one of its words", () => {
    const { entries, certain } = find("Orla", `Van Z${letters(1199)}`);
    expect([certain, entries.map(({ platform }) => platform.id)]).toEqual([true, [1200]]);
  });

  it("is never certain of a list that it had to cut", () => {
    const { entries, certain } = find("Orla", "Van long");
    expect([certain, entries.length]).toEqual([false, 500]);
    expect(entries.every(({ platform }) => platform.variant?.startsWith("Long"))).toBe(true);
  });

  it("corrects no slip where it cannot see every rival", () => {
    const model = `Pa${letters(1000).repeat(3)}`;
    expect(find("Vik", model).certain).toBe(true);
    expect(find("Vik", `${model}x`).entries).toEqual([]);
  });
});
