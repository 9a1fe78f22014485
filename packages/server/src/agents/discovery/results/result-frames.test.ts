import type { GivenAnswers } from "@aislewire/protocol";
import { describe, expect, it } from "vitest";
import { stableId } from "../../../catalog/stable-id.js";
import { given, Shopper } from "../testing/shopper.js";
import { authoredShop, COATS, product, shop, VAN } from "../testing/shops.js";

describe("answers that have partly gone stale", () => {
  const discovery_answers = given({ 3: 31, 99: 1 });

  it("still give recommendations, which say so", async () => {
    const shopper = new Shopper(authoredShop());
    await shopper.send({ type: "get_recommendations", discovery_answers }, "/coats");
    expect(shopper.frame("recommendations")).toMatchObject({
      products: [{ sku: "blizzard" }],
      fallback_used: true,
      fallback_reason: "stale_answers",
    });
  });

  it("still give a verdict, which says so", async () => {
    const shopper = new Shopper(authoredShop());
    await shopper.send({ type: "evaluate_fit", discovery_answers }, "/p/blizzard");
    expect(shopper.frame("fit_evaluation")).toMatchObject({
      fit_evaluation: { is_good_fit: true },
      fallback_reason: "stale_answers",
    });
  });
});

it("never calls the wrong size a good fit, but forgives a size that is not listed", async () => {
  const facts = { use: ["Hiking"], style: ["Parka"], season: ["Winter"] };
  const shopper = new Shopper(
    shop({
      products: [
        product("small", { attributes: { ...facts, size: ["S"] } }),
        product("large", { attributes: { ...facts, size: ["L"] } }),
        product("plain", { attributes: facts }),
        product("cape", { attributes: { style: ["Cape"] } }),
      ],
    }),
  );
  const discovery_answers: GivenAnswers = {};
  for (const [code, value] of Object.entries({ use: "hiking", style: "parka", season: "winter", size: "l" }))
    discovery_answers[stableId(`question:attribute:${code}`)] = {
      answer_id: stableId(`answer:attribute:${code}:${value}`),
    };
  await shopper.send({ type: "evaluate_fit", discovery_answers }, "/p/small");
  expect(shopper.frame("fit_evaluation")).toMatchObject({
    fit_evaluation: { is_good_fit: false, fit_score: 0.4 },
    alternative: { sku: "large" },
  });
  await shopper.send({ type: "evaluate_fit", discovery_answers }, "/p/plain");
  expect(shopper.frame("fit_evaluation").fit_evaluation).toMatchObject({
    is_good_fit: true,
    fit_score: 0.667,
  });
});

describe("with a platform", () => {
  const withVan = (website: Shopper["website"]): Shopper =>
    Object.assign(new Shopper(website), { state: { platform: VAN } });
  const misfits = authoredShop({ products: COATS.map((coat) => ({ ...coat, platformIds: [8] })) });

  it("says at once that nothing in a category fits", async () => {
    const shopper = withVan(misfits);
    expect(await shopper.start("/coats")).not.toContain("question");
    expect(shopper.frame("recommendations")).toMatchObject({
      products: [],
      fallback_explanation: "Nothing here is listed as fitting your Orla Van.",
    });
  });

  it("says why a product that does not fit has no alternative", async () => {
    const shopper = withVan(misfits);
    await shopper.send({ type: "evaluate_fit" }, "/p/drizzle");
    expect(shopper.frame("fit_evaluation").fit_explanation?.why_not_good_fit).toBe(
      "It is not listed as fitting your Orla Van. Nothing like it here is listed as fitting either.",
    );
  });

  it("recommends what fits where there is nothing to ask", async () => {
    const products = Array.from({ length: 8 }, (_, at) => product(`p${at}`, { platformIds: [at] }));
    const shopper = withVan(shop({ products }));
    await shopper.start("/coats");
    expect(shopper.recommended).toEqual(["p7"]);
  });
});
