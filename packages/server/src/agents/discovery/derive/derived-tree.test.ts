import type { QuestionFrame } from "@aislewire/protocol";
import { describe, expect, it } from "vitest";
import type { Product } from "../../../catalog/model.js";
import type { Website } from "../../../engine/website.js";
import { firstQuestion } from "../index.js";
import { given, pageAt, Shopper } from "../testing/shopper.js";
import { category, manyCoats, product, shop, VAN } from "../testing/shops.js";

const first = (website: Website, url = "/coats"): QuestionFrame | null =>
  firstQuestion(website, pageAt(website, url));
const texts = (frame: QuestionFrame | null): string[] | undefined =>
  frame?.question.answers.map(({ answer }) => answer);
const having = (code: string, values: string[], fields: Partial<Product> = {}): Product[] =>
  values.map((value, at) =>
    product(`${code}-${value}-${at}`, { attributes: { [code]: [value] }, ...fields }),
  );

describe("every path", () => {
  it("is short, ends in products that meet it, and says truly which question is last", async () => {
    const website = shop({ products: manyCoats(16) });
    let ends = 0;
    async function explore(shopper: Shopper, asked: number[]): Promise<void> {
      const { question, is_last, question_number, max_questions } = shopper.frame("question");
      expect(asked).not.toContain(question.id);
      expect([question_number <= (max_questions ?? 0), (max_questions ?? 9) <= 5]).toEqual([true, true]);
      expect(shopper.offered.at(-1)).toBe("No preference");
      expect(shopper.offered.length).toBeGreaterThanOrEqual(3);
      expect(shopper.offered.length).toBeLessThanOrEqual(8);
      let leadsOn = false;
      for (const text of shopper.offered) {
        const branch = Object.assign(new Shopper(website), { state: shopper.state, frames: shopper.frames });
        await branch.choose(text);
        leadsOn ||= branch.isAsked;
        if (branch.isAsked) await explore(branch, [...asked, question.id]);
        else {
          ends++;
          const { fallback_used, products } = branch.frame("recommendations");
          expect([fallback_used, products[0]?.score]).toEqual([false, 1]);
        }
      }
      expect(is_last).toBe(!leadsOn);
    }
    const shopper = new Shopper(website);
    await shopper.start("/coats");
    await explore(shopper, []);
    expect(ends).toBeGreaterThan(50);
  });
});

describe("what is asked", () => {
  it("is what separates the products, in a shopper's words and order", () => {
    const products = having("size", ["XL", "Small", "2XL", "M", "XS"]).map((coat, at) => ({
      ...coat,
      vendor: at === 0 ? "Norr" : "Vik",
    }));
    const frame = first(shop({ products }));
    expect(frame?.question).toMatchObject({ question: "What size do you need?", summary: "Size" });
    expect(texts(frame)).toEqual(["XS", "Small", "M", "XL", "2XL", "No preference"]);
  });

  it("narrows a department down to a shelf, passing over promotions", async () => {
    const categories = [
      category(1, "Coats"),
      category(2, "Men", 1),
      category(3, "Women", 1),
      category(4, "Parkas", 2),
      category(5, "Capes", 2),
      category(6, "Winter Sale", 1),
    ];
    const products = [3, 3, 4, 4, 5, 5].map((id, at) =>
      product(`coat-${at}`, { categoryIds: at % 2 ? [id, 6] : [id] }),
    );
    const shopper = new Shopper(shop({ categories, products }));
    await shopper.start("/coats");
    expect(shopper.offered).toEqual(["Men", "Women", "No preference"]);
    await shopper.choose("Men");
    expect(shopper.offered).toEqual(["Capes", "Parkas", "No preference"]);
  });

  it.each([
    ["a shop's own switch", having("returnable", ["Yes", "No", "Yes", "No"])],
    ["a promotion", having("anna recommends", ["Always", "Never", "Always", "Never"])],
    ["bookkeeping", having("warehouse", ["North", "South", "North", "South"])],
    [
      "values that never repeat",
      having(
        "batch",
        Array.from({ length: 20 }, (_, at) => `B${at}`),
      ),
    ],
    ["placeholders and codes", having("finish", ["Default Title", "N/A", "mat_01", "https://x.test/a"])],
    [
      "marketing and machine tags",
      ["Sale", "Best Seller", "app:one", "new"].map((tag) => product(tag, { tags: [tag] })),
    ],
  ])("is never %s", (_, products) => {
    expect(first(shop({ products }))).toBeNull();
  });

  it.each([
    ["waterproof", ["Yes", "No"], "Should it be waterproof?"],
    ["sleeve Length", ["60 cm", "62 cm"], "What sleeve length do you need?"],
    ["USB Port", ["Inside", "Outside"], "Which USB port would you like?"],
    ["with a hood?", ["Yes", "No"], "With a hood?"],
  ])("words %s", (code, values, question) => {
    expect(first(shop({ products: having(code, values) }))?.question.question).toBe(question);
  });

  it("takes colour tags for colours, alone or beside an attribute, and says that they are tags", async () => {
    const tagged = ["Red", "Blue"].map((tag) => product(tag, { tags: [tag, "Coat"] }));
    const frame = first(shop({ products: tagged }));
    expect([frame?.question.summary, texts(frame)]).toEqual(["Color", ["Blue", "Red", "No preference"]]);

    const shopper = new Shopper(
      shop({ products: [...tagged, ...having("color", ["Red", "Blue"], { tags: ["Red"] })] }),
    );
    await shopper.start("/coats");
    await shopper.choose("Red");
    const reasons = shopper
      .frame("recommendations")
      .products.map(({ sku, match_reasons }) => [sku, match_reasons]);
    expect(Object.fromEntries(reasons)).toEqual({ Red: ["Tagged “Red”"], "color-Red-0": ["Color: Red"] });
  });

  it("does not take a tag's collection for a kind of product", () => {
    const categories = [
      category(1, "Coats"),
      ...["Alloy", "Urban"].map((name, at) => ({ ...category(2 + at, name), fromTag: true as const })),
    ];
    const products = [2, 3].map((id) => product(`coat-${id}`, { categoryIds: [1, id] }));
    expect(first(shop({ categories, products }))).toBeNull();
  });

  it("puts first what the answers did not list, when the shopper took none of them", async () => {
    const shopper = new Shopper(
      shop({
        products: having(
          "style",
          [..."abcdefgh"].map((letter) => `Cut ${letter}`),
        ),
      }),
    );
    await shopper.start("/coats");
    expect(shopper.offered).not.toContain("Cut h");
    await shopper.choose("No preference");
    expect(shopper.recommended[0]).toBe("style-Cut h-7");
  });

  it("is not the model of equipment that the shopper has named", async () => {
    const shopper = new Shopper(shop({ products: having("model", ["Van", "Bus"], { platformIds: [7] }) }));
    expect(await shopper.start("/coats")).toEqual(["question"]);
    shopper.state.platform = VAN;
    expect(await shopper.start("/coats")).toContain("recommendations");
  });

  it("offers only what is in stock and fits the platform, yet honours a cached first answer", async () => {
    const website = shop({
      products: [
        ...having("style", ["Cape", "Parka"], { platformIds: [7] }),
        ...having("style", ["Gilet"], { platformIds: [8] }),
        ...having("style", ["Trench"], { inStock: false }),
      ],
    });
    const cached = first(website);
    expect(texts(cached)).toEqual(["Cape", "Gilet", "Parka", "No preference"]);
    const shopper = new Shopper(website);
    shopper.state.platform = VAN;
    await shopper.start("/coats");
    expect(shopper.offered).toEqual(["Cape", "Parka", "No preference"]);
    const gilet = { question_id: shopper.question.id, answer_id: cached?.question.answers[1]?.id ?? 0 };
    await expect(shopper.send({ type: "answer", ...gilet })).rejects.toMatchObject({
      code: "INVALID_ANSWER",
    });
    await shopper.send({ type: "start", first_answer: gilet }, "/coats");
    expect(shopper.frame("recommendations").fallback_scope).toBe("Style");
    expect(shopper.recommended.sort()).toEqual(["style-Cape-0", "style-Parka-1", "style-Trench-0"]);
  });
});

describe("when the catalog changes", () => {
  it("asks the same whatever the order of the rows, in a category too large to read whole", () => {
    const products = manyCoats(900);
    expect(first(shop({ products: products.toReversed() }))).toEqual(first(shop({ products })));
  });

  it("keeps the ids that shops have cached in their pages", () => {
    const { question } = first(shop({ products: having("style", ["Cape", "Parka"]) })) ?? {};
    expect([question?.id, question?.answers.map(({ id }) => id)]).toMatchInlineSnapshot(`
      [
        589245954,
        [
          671621987,
          825334147,
          1838101499,
        ],
      ]
    `);
  });

  it("takes a cached first answer, and goes back to it, though another question now comes first", async () => {
    const products = manyCoats(40);
    const before = shop({ products: products.map(({ sku, price }) => product(sku, { price })) });
    const { question } = first(before) ?? {};
    const cached = { question_id: question?.id ?? 0, answer_id: question?.answers[0]?.id ?? 0 };
    const shopper = new Shopper(shop({ products }));
    expect([question?.summary, first(shopper.website)?.question.summary]).toEqual(["Price", "Style"]);
    await shopper.send({ type: "start", first_answer: cached }, "/coats");
    expect(shopper.frame("question").question_number).toBe(2);
    await shopper.choose("No preference");
    await shopper.send(
      { type: "resume", answered_intents: given({ [cached.question_id]: cached.answer_id }) },
      "/coats",
    );
    expect(shopper.frame("resumed").answered_intents).toEqual({
      [cached.question_id]: { answer_id: cached.answer_id, answer_text: question?.answers[0]?.answer },
    });
  });

  it("invalidates an answer whose products have all gone", async () => {
    const shopper = new Shopper(shop({ products: having("style", ["Cape", "Parka", "Trench"]) }));
    await shopper.start("/coats");
    shopper.website = shop({ products: having("style", ["Parka", "Trench"]) });
    expect(await shopper.choose("Cape")).toEqual(["resumed", "question"]);
    expect(shopper.offered).toEqual(["Parka", "Trench", "No preference"]);
  });
});
