import { expect, it } from "vitest";
import { buildProduct, buildQuestion, frames } from "./builders.js";
import { checkFrames } from "./scripts.js";

it("gives cards with different names different ids, SKUs and URLs", () => {
  const [kettle, teapot] = [
    buildProduct({ name: "Copper Kettle" }),
    buildProduct({ name: "Teapot", price: null }),
  ];
  expect(kettle).toMatchObject({ sku: "COPPER-KETTLE", url: "/products/copper-kettle/" });
  expect(teapot.price).toBeNull();
  expect(kettle.id).not.toBe(teapot.id);
});

it("numbers answers after their question", () => {
  const { answers } = buildQuestion({ id: 3, answers: ["A", { answer: "B" }, { id: 9, answer: "C" }] });
  expect(answers.map(({ id }) => id)).toEqual([30, 31, 9]);
});

it("splits an answer into tokens that join up again", () => {
  expect(frames.tokens(" a  b\nc").map(({ content }) => content)).toEqual([" ", "a  ", "b\n", "c"]);
});

it("tags a poor fit and its alternative as the protocol does", () => {
  expect(frames.fitTurn({ score: 0.2, alternative: { name: "Other" } })[2]).toMatchObject({
    current_product: { tags: [{ type: "warning" }] },
    fit_evaluation: { is_good_fit: false },
    alternative: { tags: [{ value: "Top Pick" }] },
  });
});

it("makes only frames that the schemas accept", () => {
  const followUp = { ...buildQuestion(), category_url: "/kettles/" };
  expect(() => {
    checkFrames("search", frames.searchTurn({ answer: ["a", "b"], products: [{}], related: [{}], followUp }));
    checkFrames("discovery", frames.recommendationsTurn([{ sku: "A" }, { sku: "B" }, { sku: "C" }]));
    checkFrames("discovery", frames.fitTurn());
    checkFrames("platform", [frames.clarification(["A", "B"])]);
    checkFrames("platform", [frames.platformResolved({ platform_id: null })]);
  }).not.toThrow();
});
