import { expect, it } from "vitest";
import { Catalog } from "../../../catalog/catalog.js";
import { applyQuestionsText, questionsYaml } from "../../../catalog/readers/native/read-text.js";
import type { Website } from "../../../engine/website.js";
import { catalogOf } from "../../turn-error.js";
import { exportQuestions } from "../index.js";
import { Shopper } from "../testing/shopper.js";
import { authoredShop, category, manyCoats, shop } from "../testing/shops.js";

const derived = shop({
  categories: [
    category(1, "Clothes"),
    category(2, "Coats", 1),
    category(3, "Capes", 1),
    category(4, "Ponchos", 1),
  ],
  products: manyCoats(60).map((coat, at) => ({ ...coat, categoryIds: [at === 0 ? 4 : 2 + (at % 2)] })),
});
const { data } = catalogOf(derived);
const yaml = questionsYaml(data, exportQuestions(derived));
const load = (text: string): Website => ({
  ...derived,
  catalog: new Catalog(applyQuestionsText(data, text, "q.yaml")),
});

it("writes at most five questions for each category that is not tiny, and reads them back the same", () => {
  const types = exportQuestions(derived);
  expect(types.map(({ name, questions }) => [name, questions.length])).toEqual([
    ["Clothes", 5],
    ["Coats", 5],
    ["Capes", 5],
  ]);
  expect(exportQuestions(load(yaml))).toEqual(types);
});

it.each(["/clothes", "/coats"])(
  "keeps the first question of %s, and what each of its answers recommends",
  async (url) => {
    const [before, after] = [new Shopper(derived), new Shopper(load(yaml))];
    await before.start(url);
    await after.start(url);
    const { question } = before;
    expect(after.question).toEqual(question);
    for (const { id } of question.answers.slice(0, -1)) {
      const discovery_answers = { [question.id]: { answer_id: id } };
      for (const shopper of [before, after])
        await shopper.send({ type: "get_recommendations", discovery_answers }, url);
      expect(after.frames).toEqual(before.frames);
    }
  },
);

it("asks what the merchant has edited", async () => {
  const shopper = new Shopper(load(yaml.replace("What are you looking for?", "Coat or cape?")));
  await shopper.start("/clothes");
  expect(shopper.question.question).toBe("Coat or cape?");
});

it("passes authored types through", () => {
  const website = authoredShop();
  expect(exportQuestions(website)).toEqual(website.catalog?.data.productTypes);
});
