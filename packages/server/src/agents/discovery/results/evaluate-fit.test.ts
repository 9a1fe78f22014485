import { expect, it } from "vitest";
import type { Website } from "../../../engine/website.js";
import type { PlatformState } from "../../platform/state.js";
import { given, Shopper } from "../testing/shopper.js";
import { authoredShop, VAN } from "../testing/shops.js";

async function evaluate(
  sku: string,
  answers: Record<string, number>,
  platform?: PlatformState,
  website: Website = authoredShop(),
) {
  const shopper = new Shopper(website);
  shopper.state.platform = platform;
  await shopper.send({ type: "evaluate_fit", discovery_answers: given(answers) }, `/p/${sku}`);
  return shopper.frame("fit_evaluation");
}

it("calls a full match a good fit, with no alternative", async () => {
  expect(await evaluate("squall", { 3: 30, 2: 21, 1: 10 })).toMatchObject({
    current_product: {
      tags: [{ value: "Good Fit", type: "recommended" }],
      variant_match: { sku: "squall-blue-l" },
    },
    fit_evaluation: { is_good_fit: true, fit_score: 1, fit_threshold: 0.6, compatible: null },
    fit_explanation: {
      why_good_fit: "Matches everything you asked for: Rain; Blue; Large.",
      why_not_good_fit: null,
    },
    alternative: null,
    fallback_reason: null,
  });
});

it("says what a poor fit lacks, and tags a better product as the top pick", async () => {
  expect(await evaluate("drizzle", { 3: 31, 2: 20, 1: 10 })).toMatchObject({
    current_product: { tags: [{ value: "Poor Fit", type: "warning" }] },
    fit_evaluation: { is_good_fit: false, fit_score: 0.167 },
    fit_explanation: {
      why_good_fit: null,
      why_not_good_fit:
        "Matches 1 of your 3 preferences: Red. You chose “Snow”, but it has Weather: Rain. " +
        "You chose “Large”, which is not listed for it.",
    },
    alternative: {
      sku: "blizzard",
      score: 0.833,
      why_better_for_you: ["Weather: Snow", "Size: L"],
      tags: [{ value: "Top Pick", type: "recommended" }],
    },
  });
});

it("offers a better product beside a good fit untagged, and only for what it adds", async () => {
  expect(await evaluate("drizzle", { 3: 30, 2: 21, 1: 11 })).toMatchObject({
    fit_evaluation: { is_good_fit: true, fit_score: 0.833 },
    alternative: { sku: "squall", tags: [], why_better_for_you: ["Colour: Blue"] },
  });
});

it("does not count a colour and a size that no one variant has", async () => {
  const { fit_evaluation, fit_explanation } = await evaluate("squall", { 2: 20, 1: 10 });
  expect(fit_evaluation.fit_score).toBe(0.667);
  expect(fit_explanation?.why_good_fit).toContain("does not come in “Red” together with your other choices");
});

it("explains a weak use case", async () => {
  expect(await evaluate("drizzle", { 3: 32 })).toMatchObject({
    fit_explanation: { why_not_good_fit: "It is only partly suited to “Running”." },
    alternative: { sku: "squall", why_better_for_you: ["Better suited to “Running”"] },
  });
});

it("holds the score against the website's threshold, and offers no alternative below it", async () => {
  expect(
    await evaluate("drizzle", { 3: 32 }, undefined, authoredShop({}, { fitThreshold: 0.95 })),
  ).toMatchObject({
    fit_evaluation: { is_good_fit: false, fit_threshold: 0.95 },
    alternative: null,
  });
});

it("calls an incompatible product a poor fit whatever the answers, and never offers it instead", async () => {
  expect(await evaluate("squall", { 3: 30 }, VAN)).toMatchObject({
    fit_evaluation: { is_good_fit: false, fit_score: 0, compatible: false },
    fit_explanation: { why_not_good_fit: "It is not listed as fitting your Orla Van." },
    alternative: { sku: "drizzle", why_better_for_you: ["Fits your Orla Van"] },
  });
  expect((await evaluate("drizzle", { 1: 12 }, VAN)).alternative).toBeNull();
});

it("rests a verdict without preferences on the platform", async () => {
  expect(await evaluate("drizzle", {}, VAN)).toMatchObject({
    fit_evaluation: { is_good_fit: true, fit_score: 1, compatible: true },
    fit_explanation: { why_good_fit: "Fits your Orla Van." },
    fallback_reason: null,
  });
});

it("says when it has only stock and ratings to go by", async () => {
  expect(await evaluate("squall", { 3: 33 })).toMatchObject({
    fit_evaluation: { is_good_fit: true, fit_score: 0.9 },
    fit_explanation: {
      why_good_fit: expect.stringMatching(/no preferences.*In stock\. Rated 4\.5 out of 5\./),
    },
    fallback_reason: "no_preferences",
  });
  expect(await evaluate("shower", {})).toMatchObject({
    fit_evaluation: { is_good_fit: false },
    alternative: { sku: "squall", why_better_for_you: ["In stock", "Rated 4.5 out of 5"] },
  });
});
