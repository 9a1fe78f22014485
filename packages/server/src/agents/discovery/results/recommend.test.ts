import { expect, it } from "vitest";
import type { Website } from "../../../engine/website.js";
import type { PlatformState } from "../../platform/state.js";
import { given, Shopper } from "../testing/shopper.js";
import { authoredShop, COATS, product, VAN, variant } from "../testing/shops.js";

async function recommend(
  answers: Record<string, number>,
  website: Website = authoredShop(),
  platform?: PlatformState,
) {
  const shopper = new Shopper(website);
  shopper.state.platform = platform;
  await shopper.send({ type: "get_recommendations", discovery_answers: given(answers) }, "/coats");
  return { ...shopper.frame("recommendations"), skus: shopper.recommended };
}

it("lists only full matches, by stock and then rating, and tags the first two", async () => {
  const result = await recommend({ 3: 30, 2: 20, 1: 11 });
  expect(result).toMatchObject({
    skus: ["squall", "drizzle", "shower"],
    fallback_used: false,
    fallback_reason: null,
    fallback_scope: null,
    fallback_explanation: null,
  });
  expect(result.products.map(({ tag }) => tag)).toEqual([
    { value: "Recommended", type: "recommended" },
    { value: "Runner Up", type: "runner_up" },
    null,
  ]);
  expect(result.products[0]).toMatchObject({
    score: 1,
    match_reasons: ["Weather: Rain", "Colour: Red", "In your price range at $80"],
    why: "Matches everything you asked for: Rain; Red; Cheap.",
    review_insights: { average_rating: 4.5, review_count: 20, summary: "Dry", likes: ["Hood"] },
  });
  expect(result.products[2]).toMatchObject({
    variant_match: null,
    why: expect.stringContaining("out of stock"),
  });
});

it("matches the variant that meets the answers together, preferring one in stock", async () => {
  const blue = await recommend({ 3: 30, 2: 21 });
  expect(blue.products[0]?.variant_match).toEqual({
    sku: "squall-blue-l",
    options: { colour: "Blue", size: "L" },
    price: 120,
    in_stock: true,
    external_id: "9",
  });
  const cheap = await recommend({ 3: 30, 2: 21, 1: 11 });
  expect(cheap.products[0]?.variant_match).toMatchObject({ sku: "squall-blue-s", in_stock: false });
  expect((await recommend({ 3: 30 })).products[0]?.variant_match).toBeNull();
});

it("relaxes the lightest answer when no one variant meets them all", async () => {
  const result = await recommend({ 3: 30, 2: 20, 1: 10 });
  expect(result).toMatchObject({
    skus: ["squall"],
    fallback_used: true,
    fallback_reason: "no_exact_match",
    fallback_scope: "Colour",
    fallback_explanation: "Nothing matches all your answers, so we set aside: Red.",
  });
  expect(result.products[0]).toMatchObject({ score: 0.833, match_reasons: ["Weather: Rain", "Size: L"] });
});

it("keeps a lighter answer that can still be met", async () => {
  expect(await recommend({ 3: 31, 2: 21, 1: 11 })).toMatchObject({
    skus: ["blizzard"],
    fallback_scope: "What else?",
  });
});

it("scores a use case by degree, and leaves out what is unsuited", async () => {
  const { products } = await recommend({ 3: 32 });
  expect(products.map(({ sku, score, match_reasons }) => [sku, score, match_reasons])).toEqual([
    ["squall", 0.9, ["Suited to Running"]],
    ["drizzle", 0.55, ["Suited to Running"]],
  ]);
});

it("gives a merchant's reason only to the products that meet its rule", async () => {
  expect((await recommend({ 1: 12 })).products).toMatchObject([
    { sku: "squall", match_reasons: ["Packs small"] },
  ]);
  expect((await recommend({ 3: 31, 1: 12 })).products).toMatchObject([{ match_reasons: ["Weather: Snow"] }]);
});

it("puts what fits the platform first, and never relaxes the platform", async () => {
  const result = await recommend({ 3: 30 }, authoredShop(), VAN);
  expect(result.skus).toEqual(["drizzle", "shower"]);
  expect(result.products[0]?.match_reasons).toEqual(["Fits your Orla Van", "Weather: Rain"]);
  expect(await recommend({ 3: 30 }, authoredShop({ products: COATS.slice(0, 1) }), VAN)).toMatchObject({
    skus: [],
    fallback_reason: "no_compatible_products",
  });
});

it("names the variant that fits the platform", async () => {
  const fitting = (id: number) => ({ fitment: { platformIds: [id], interfaceIds: [] } });
  const variants = [
    variant("for-car", { colour: "Red" }, fitting(8)),
    variant("for-van", { colour: "Blue" }, fitting(7)),
  ];
  const website = authoredShop({ products: [product("cover", { platformIds: [7, 8], variants })] });
  const result = await recommend({ 2: 20 }, website, VAN);
  expect(result).toMatchObject({ fallback_used: true, products: [{ variant_match: { sku: "for-van" } }] });
});

it("uses the website's phrases", async () => {
  const phrases = { tagRecommended: "Polecany", reasonPrice: "Tylko {price}" };
  const { products } = await recommend(
    { 1: 11 },
    authoredShop({ currency: "PLN" }, { phrases, language: "pl" }),
  );
  expect(products[0]).toMatchObject({ tag: { value: "Polecany" }, match_reasons: ["Tylko 80\u00a0zł"] });
});
