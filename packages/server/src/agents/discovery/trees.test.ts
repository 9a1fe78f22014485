import { expect, it } from "vitest";
import { warmDiscovery } from "./index.js";
import { given, Shopper } from "./testing/shopper.js";
import { authoredShop, category, manyCoats, product, shop } from "./testing/shops.js";

const website = shop({
  categories: [
    category(1, "Clothes"),
    category(2, "Coats", 1),
    category(3, "Ponchos", 1),
    category(4, "Sale"),
    category(5, "Empty"),
  ],
  products: [
    ...manyCoats(30).map((coat, at) => ({ ...coat, categoryIds: at < 8 ? [4, 2] : [2] })),
    product("poncho", { categoryIds: [3], price: 40, attributes: { color: ["Yellow"] } }),
  ],
});

async function finish(shopper: Shopper): Promise<Record<string, number>> {
  const answers: Record<string, number> = {};
  while (shopper.isAsked) {
    answers[shopper.question.id] = shopper.question.answers[0]?.id ?? 0;
    await shopper.choose(shopper.offered[0] ?? "");
  }
  return answers;
}

it("asks a product the questions of its shelf, not of a promotion", async () => {
  const shopper = new Shopper(website);
  await shopper.start("/coats");
  await shopper.choose("No preference");
  expect(await shopper.start("/p/coat-0")).toEqual(["resumed", "question"]);
});

it.each(["/coats", "/clothes", "/sale"])(
  "evaluates a product at once after the questions of %s",
  async (url) => {
    const shopper = new Shopper(website);
    await shopper.start(url);
    const answers = await finish(shopper);
    const [best] = shopper.recommended;
    if (url !== "/coats") await shopper.start("/coats");
    await shopper.start(`/p/${best}`);
    expect(shopper.frame("fit_evaluation")).toMatchObject({
      fit_evaluation: { fit_score: 1 },
      fallback_reason: null,
    });

    const elsewhere = new Shopper(website);
    await elsewhere.send({ type: "resume", answered_intents: given(answers) }, `/p/${best}`);
    expect(elsewhere.frame("resumed").invalidated_questions).toBeNull();
  },
);

it("restarts on a product page with that product's own questions", async () => {
  const shopper = new Shopper(website);
  await shopper.start("/clothes");
  await finish(shopper);
  await shopper.send({ type: "resume" }, "/p/coat-0");
  expect(await shopper.start("/p/coat-0")).toEqual(["question"]);
});

it("lends a lone product questions in which a shopper can ask for it", async () => {
  const shopper = new Shopper(website);
  await shopper.start("/ponchos");
  expect(shopper.recommended).toEqual(["poncho"]);
  await shopper.start("/p/poncho");
  expect(shopper.offered).toContain("Ponchos");
  await shopper.choose("Coats");
  await finish(shopper);
  expect(shopper.frame("fit_evaluation")).toMatchObject({
    fit_evaluation: { is_good_fit: false },
    alternative: { sku: expect.stringMatching(/^coat-/) },
  });
});

it("has no product type where nothing can be asked", async () => {
  const bare = new Shopper(shop({ products: [..."abcdefgh"].map((sku) => product(sku)) }));
  expect(await bare.start("/coats")).toEqual(["no_product_type"]);
  expect(await bare.start("/p/a")).toEqual(["no_product_type"]);
  expect(await new Shopper(website).start("/empty")).toEqual(["no_product_type"]);
});

it("prefers an authored tree to a derived one", async () => {
  const shopper = new Shopper(authoredShop({ deriveQuestions: true }));
  await shopper.start("/p/blizzard");
  expect(shopper.question.id).toBe(3);
});

it("serves a request that comes while the catalog is being prepared", async () => {
  const shopper = new Shopper(shop({ products: manyCoats(3000) }));
  const warming = warmDiscovery(shopper.website);
  expect(await shopper.start("/coats")).toEqual(["question"]);
  await warming;
});
