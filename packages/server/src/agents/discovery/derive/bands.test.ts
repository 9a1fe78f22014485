import fc from "fast-check";
import { expect, it } from "vitest";
import { isWithin } from "../facts/selector.js";
import { MEASURES, PRICES } from "./bands.js";

it("covers every price with round bands, none empty, whose ids spell them", () => {
  fc.assert(
    fc.property(
      fc.array(
        fc.integer({ min: 1, max: 5_000_000 }).map((cents) => cents / 100),
        { maxLength: 40 },
      ),
      (prices) => {
        const bands = PRICES.split(prices);
        expect([0, 2, 3, 4, 5]).toContain(bands.length);
        for (const band of bands) {
          expect(prices.some((price) => isWithin(price, PRICES.bounds(band)))).toBe(true);
          expect(String(band.to ?? band.from)).toMatch(/^[1-9]5?0*$/);
          expect(PRICES.byId(band.id)).toEqual(band);
        }
        for (const price of bands.length > 0 ? prices : [])
          expect(bands.some((band) => isWithin(price, PRICES.bounds(band)))).toBe(true);
      },
    ),
  );
});

it("cuts between prices where it can, under ids that never change", () => {
  expect(PRICES.split([20, 20, 30, 30])).toMatchInlineSnapshot(`
    [
      {
        "from": null,
        "id": 1000013,
        "to": 25,
      },
      {
        "from": 25,
        "id": 1013000,
        "to": null,
      },
    ]
  `);
  expect(PRICES.split([20, 20])).toEqual([]);
});

it("knows no band by any other id", () => {
  expect([0, -5, 10, 1_000_000, 1_005_003, 1_999_000, 2 ** 40].map((id) => PRICES.byId(id))).toEqual(
    Array(7).fill(null),
  );
});

it("cuts measures finely, under ids that are no price's", () => {
  const bands = MEASURES.split([13.3, 13.6, 14.2, 14.5, 15.6, 16.2]);
  expect(bands.map(({ to }) => to)).toEqual([14, 15, 16, null]);
  for (const band of bands) {
    expect(MEASURES.byId(band.id)).toEqual(band);
    expect(PRICES.byId(band.id)).toBeNull();
  }
});
