import type { FirstAnswer, RecommendationsFrame } from "@aislewire/protocol";
import { must, skipUnless } from "../finding.js";
import type { Probe, Rule } from "../probe.js";
import { answerAll, byQuestion, mustGoOnFrom, type Quiz } from "../quiz.js";
import type { Turn } from "../turn.js";

const TAGS = [
  { value: "Recommended", type: "recommended" },
  { value: "Runner Up", type: "runner_up" },
];

function start(probe: Probe): object {
  return { type: "start", ...probe.site, current_page: probe.page("category") };
}

function recommendations(turn: Turn): RecommendationsFrame {
  const frame = turn.accepted().get("recommendations");
  must("products" in frame, "a discovery's recommendations need products", frame);
  turn.get("done");
  return frame;
}

async function categoryQuiz(probe: Probe): Promise<Quiz> {
  const request = start(probe);
  const session = await probe.open();
  const quiz = await answerAll(session, await session.ask(request));
  recommendations(quiz.result);
  return quiz;
}

async function firstAnswer(probe: Probe): Promise<[FirstAnswer, Quiz]> {
  const quiz = await probe.observe(categoryQuiz);
  skipUnless(quiz.answers[0], "the category page has no questions");
  return [quiz.answers[0], quiz];
}

function resume(probe: Probe, answer: FirstAnswer): object {
  const category_url = probe.page("category");
  return { ...start(probe), type: "resume", category_url, answered_intents: byQuestion([answer]) };
}

export const categoryRules: Rule[] = [
  {
    id: "category",
    title: "A category page gets numbered questions, then recommendations and done",
    async run(probe) {
      await probe.observe(categoryQuiz);
    },
  },
  {
    id: "category-tags",
    title: "The first product is tagged Recommended, the second Runner Up, and no other",
    async run(probe) {
      const { products } = recommendations((await probe.observe(categoryQuiz)).result);
      skipUnless(products.length > 0, "no product was recommended");
      for (const [index, { sku, tag }] of products.entries()) {
        const expected = TAGS[index];
        const right = tag?.type === expected?.type && tag?.value === expected?.value;
        must(right, `product ${index + 1} must have the tag ${JSON.stringify(expected ?? null)}`, {
          sku,
          tag,
        });
      }
    },
  },
  {
    id: "first-answer",
    title: "A start with first_answer skips the first question",
    async run(probe) {
      const [first_answer, quiz] = await firstAnswer(probe);
      mustGoOnFrom(1, quiz, await (await probe.open()).ask({ ...start(probe), first_answer }));
    },
  },
  {
    id: "resume",
    title: "A resume keeps a valid answer and goes on after it",
    async run(probe) {
      const [answer, quiz] = await firstAnswer(probe);
      const turn = await (await probe.open()).ask(resume(probe, answer));
      const resumed = turn.get("resumed");
      must(resumed.answered_count === 1, "expected answered_count 1", resumed);
      mustGoOnFrom(1, quiz, turn);
    },
  },
  {
    id: "resume-invalid",
    title: "A resume reports an answer that is not offered, and asks again",
    async run(probe) {
      const [answer, quiz] = await firstAnswer(probe);
      const offered = new Set(quiz.questions[0]?.question.answers.map(({ id }) => id));
      let answer_id = 987_654_321;
      while (offered.has(answer_id)) answer_id++;
      const turn = await (await probe.open()).ask(resume(probe, { ...answer, answer_id }));
      const resumed = turn.get("resumed");
      const id = String(answer.question_id);
      must(resumed.invalidated_questions?.includes(id), `invalidated_questions must hold "${id}"`, resumed);
      must(resumed.answered_count === 0, "expected answered_count 0", resumed);
      mustGoOnFrom(0, quiz, turn);
    },
  },
  {
    id: "get-recommendations",
    title: "get_recommendations ends a category's questions",
    async run(probe) {
      const [answer] = await firstAnswer(probe);
      const session = await probe.open();
      (await session.ask(start(probe))).accepted();
      (await session.ask({ type: "answer", ...answer })).accepted();
      const page = { current_page: probe.page("category"), category_url: probe.page("category") };
      const request = {
        type: "get_recommendations",
        ...probe.site,
        ...page,
        discovery_answers: byQuestion([answer]),
      };
      recommendations(await session.ask(request));
    },
  },
  {
    id: "category-url",
    title: "The old field category_url still starts a category's discovery",
    async run(probe) {
      const quiz = await probe.observe(categoryQuiz);
      const request = { type: "start", ...probe.site, category_url: probe.page("category") };
      mustGoOnFrom(0, quiz, await (await probe.open()).ask(request));
    },
  },
];
