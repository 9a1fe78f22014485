import fc from "fast-check";
import { expect, it } from "vitest";
import { isWithin } from "../facts/selector.js";
import { bandById, boundsOf, priceBands } from "./price-bands.js";

it("covers every price with round bands, none empty, whose ids spell them", () => {
  fc.assert(
    fc.property(
      fc.array(
        fc.integer({ min: 1, max: 5_000_000 }).map((cents) => cents / 100),
        { maxLength: 40 },
      ),
      (prices) => {
        const bands = priceBands(prices);
        expect([0, 2, 3, 4, 5]).toContain(bands.length);
        for (const band of bands) {
          expect(prices.some((price) => isWithin(price, boundsOf(band)))).toBe(true);
          expect(String(band.to ?? band.from)).toMatch(/^[1-9]5?0*$/);
          expect(bandById(band.id)).toEqual(band);
        }
        for (const price of bands.length > 0 ? prices : [])
          expect(bands.some((band) => isWithin(price, boundsOf(band)))).toBe(true);
      },
    ),
  );
});

it("cuts between prices where it can, under ids that never change", () => {
  expect(priceBands([20, 20, 30, 30])).toMatchInlineSnapshot(`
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
  expect(priceBands([20, 20])).toEqual([]);
});

it("knows no band by any other id", () => {
  expect([0, -5, 10, 1_000_000, 1_005_003, 1_999_000, 2 ** 40].map(bandById)).toEqual(Array(7).fill(null));
});
