import { describe, expect, it } from "vitest";
import { firstQuestion } from "./index.js";
import { given, pageAt, Shopper } from "./testing/shopper.js";
import { authoredShop, COAT_TYPE, COATS } from "./testing/shops.js";

const RECOMMENDS = ["questions_complete", "analyzing_preferences", "finalizing", "recommendations", "done"];
const EVALUATES = ["questions_complete", "processing", "fit_evaluation", "done"];

async function at(url: string, ...answers: string[]): Promise<Shopper> {
  const shopper = new Shopper(authoredShop());
  await shopper.start(url);
  await shopper.choose(...answers);
  return shopper;
}

describe("questions", () => {
  it("follows the branch of each answer, and marks only a question that nothing follows as last", async () => {
    const shopper = await at("/coats");
    expect(shopper.frame("question")).toMatchObject({ question_number: 1, is_last: false, max_questions: 3 });
    expect(shopper.question.answers[0]).toEqual({
      id: 30,
      answer: "Rain",
      explanation: null,
      examples: null,
    });
    expect(shopper.question).not.toHaveProperty("sort_order");
    await shopper.choose("Rain", "Red");
    expect(shopper.frame("question")).toMatchObject({ question_number: 3, is_last: true, max_questions: 3 });
    expect(await shopper.choose("Cheap")).toEqual(RECOMMENDS);
    expect(await (await at("/coats")).choose("Anything")).toEqual(RECOMMENDS);
  });

  it("adds sort_order on a product page, and ends there with a fit evaluation", async () => {
    const shopper = await at("/p/squall", "Rain");
    expect(shopper.question).toMatchObject({ id: 2, sort_order: 2 });
    expect(await shopper.choose("Red", "Cheap")).toEqual(EVALUATES);
  });

  it("asks a subcategory its parent's questions, and recommends only its own products", async () => {
    expect((await at("/parkas", "Anything")).recommended).toEqual(["blizzard"]);
  });

  it("gives firstQuestion the frame that start sends", async () => {
    const { website, frames } = await at("/p/squall");
    expect([firstQuestion(website, pageAt(website, "/p/squall"))]).toEqual(frames);
    expect(firstQuestion(website, pageAt(website, "/cards"))).toBeNull();
  });

  it("skips to the result when the type has no questions, and says when there is no type", async () => {
    const shopper = new Shopper(authoredShop());
    expect(await shopper.start("/socks")).toEqual(RECOMMENDS);
    expect(await shopper.start("/p/card")).toEqual(["no_product_type"]);
    await shopper.start("/cards");
    expect(shopper.frames).toEqual([
      { type: "status", status: "no_product_type", message: "No product type found for this category" },
    ]);
  });

  it("refuses an answer that was not offered, or to another question, and goes on afterwards", async () => {
    const shopper = await at("/coats");
    await expect(shopper.send({ type: "answer", question_id: 3, answer_id: 20 })).rejects.toMatchObject({
      code: "INVALID_ANSWER",
      message: expect.stringContaining("answer_id 20"),
    });
    await expect(shopper.send({ type: "answer", question_id: 2, answer_id: 20 })).rejects.toMatchObject({
      code: "INVALID_ANSWER",
      message: expect.stringContaining("question_id 2"),
    });
    await shopper.choose("Anything");
    await expect(shopper.send({ type: "answer", question_id: 3, answer_id: 33 })).rejects.toMatchObject({
      code: "NO_ACTIVE_FLOW",
    });
  });
});

describe("start again", () => {
  it("resumes half-answered questions, on any page of the type", async () => {
    const shopper = await at("/coats", "Rain");
    expect(await shopper.start("/p/blizzard")).toEqual(["resumed", "question"]);
    expect(shopper.frame("resumed")).toMatchObject({
      answered_count: 1,
      message: "Resuming from where you left off",
      answered_intents: { 3: { answer_id: 30, answer_text: "Rain" } },
    });
    expect(shopper.frame("question").question_number).toBe(2);
  });

  it("gives an expert the result at once, whatever was visited between", async () => {
    const shopper = await at("/coats", "Rain", "Red", "Cheap");
    await shopper.start("/socks");
    expect(await shopper.start("/p/drizzle")).toEqual(EVALUATES);
    expect(await shopper.start("/coats")).toEqual(RECOMMENDS);
  });

  it("begins anew from first_answer, or from the first question when that is not valid", async () => {
    const shopper = await at("/coats", "Rain", "Red");
    const start = (question_id: number, answer_id: number) =>
      shopper.send({ type: "start", first_answer: { question_id, answer_id } }, "/coats");
    expect(await start(3, 31)).toEqual(["question"]);
    expect(shopper.frame("question").question_number).toBe(2);
    for (const [question, answer] of [
      [3, 99],
      [2, 20],
    ] as const) {
      await start(question, answer);
      expect(shopper.frames).toMatchObject([{ question: { id: 3 }, question_number: 1 }]);
    }
    expect(await start(3, 33)).toEqual(RECOMMENDS);
  });
});

describe("resume", () => {
  const resume = (shopper: Shopper, answers: Record<string, number>) =>
    shopper.send({ type: "resume", answered_intents: given(answers) }, "/coats");

  it("goes back with fewer answers, restarts with none and concludes with all", async () => {
    const shopper = await at("/coats", "Rain", "Red", "Cheap");
    expect(await resume(shopper, { 3: 30 })).toEqual(["resumed", "question"]);
    expect(shopper.frame("resumed")).toMatchObject({ session_id: "session", invalidated_questions: null });
    expect(shopper.question.id).toBe(2);
    await resume(shopper, {});
    expect(await shopper.start("/coats")).toEqual(["question"]);
    expect(await resume(shopper, { 1: 10, 2: 21, 3: 31 })).toEqual(["resumed", ...RECOMMENDS]);
    expect(shopper.recommended).toEqual(["blizzard"]);
  });

  it.each([
    ["an unknown answer and all after it", { 3: 30, 2: 99, 1: 10 }, 1, ["1", "2"]],
    ["an answer after a gap", { 3: 30, 1: 10 }, 1, ["1"]],
    ["an answer off the branch", { 3: 33, 2: 20 }, 1, ["2"]],
    ["keys that are no ids", { constructor: 30, "3.0": 30 }, 0, ["constructor", "3.0"]],
  ])("invalidates %s", async (_, answers, kept, invalidated) => {
    const shopper = new Shopper(authoredShop());
    await resume(shopper, answers);
    expect(shopper.frame("resumed")).toMatchObject({
      answered_count: kept,
      invalidated_questions: invalidated,
      reason: "Some questions or answers are no longer valid",
    });
  });
});

describe("ending early", () => {
  it("recommends from the answers so far, or from those that the request brings", async () => {
    const shopper = await at("/coats", "Snow");
    expect(await shopper.send({ type: "get_recommendations" })).toEqual(RECOMMENDS);
    expect(shopper.recommended).toEqual(["blizzard"]);
    await shopper.send({ type: "get_recommendations", discovery_answers: given({ 1: 12 }) }, "/coats");
    expect(shopper.recommended).toEqual(["squall"]);
  });

  it("names what is missing or unknown", async () => {
    const shopper = new Shopper(authoredShop());
    await expect(shopper.send({ type: "get_recommendations" })).rejects.toMatchObject({
      code: "NO_ACTIVE_FLOW",
    });
    await expect(
      shopper.send({ type: "evaluate_fit", discovery_answers: given({ 3: 99 }) }, "/p/squall"),
    ).rejects.toMatchObject({
      code: "INVALID_ANSWER",
      message: expect.stringContaining('"3" with answer_id 99'),
    });
  });

  it("limits the answers that one request brings", async () => {
    const many = given(Object.fromEntries(Array.from({ length: 33 }, (_, id) => [id, 1])));
    const request = new Shopper(authoredShop()).send(
      { type: "evaluate_fit", discovery_answers: many },
      "/p/squall",
    );
    await expect(request).rejects.toMatchObject({ code: "INVALID_PAYLOAD" });
  });

  it("ends a product's questions with evaluate_fit", async () => {
    const shopper = await at("/p/squall", "Snow");
    expect(await shopper.send({ type: "evaluate_fit" }, "/p/squall")).toEqual(EVALUATES);
    expect(shopper.frame("fit_evaluation").fit_evaluation.fit_score).toBe(0);
    expect(shopper.state.discovery?.active?.waiting).toBeUndefined();
  });

  it("leaves a waiting question alone when another product's fit is checked", async () => {
    const shopper = await at("/coats", "Rain");
    const before = shopper.state;
    await shopper.send({ type: "evaluate_fit", discovery_answers: given({ 3: 31 }) }, "/p/blizzard");
    expect(shopper.state).toEqual(before);
  });
});

describe("a reload between two answers", () => {
  it("asks again where an earlier answer has gone", async () => {
    const shopper = await at("/coats", "Rain");
    const questions = COAT_TYPE.questions.map((question) => ({
      ...question,
      answers: question.answers.filter(({ id }) => id !== 30),
    }));
    shopper.website = authoredShop({ productTypes: [{ ...COAT_TYPE, questions }] });
    expect(await shopper.choose("Red")).toEqual(["resumed", "question"]);
    expect(shopper.frame("resumed")).toMatchObject({ answered_count: 0, invalidated_questions: ["3", "2"] });
  });

  it("says so when the product has gone", async () => {
    const shopper = await at("/p/squall");
    shopper.website = authoredShop({ products: COATS.slice(1) });
    await expect(shopper.choose("Rain")).rejects.toMatchObject({ code: "INVALID_PRODUCT" });
  });
});
