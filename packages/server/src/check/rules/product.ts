import type { FitEvaluationFrame, ProductCard } from "@aislewire/protocol";
import { must, skipUnless } from "../finding.js";
import type { Probe, Rule } from "../probe.js";
import { answerAll, byQuestion, mustGoOnFrom, type Quiz } from "../quiz.js";
import type { Turn } from "../turn.js";

function evaluation(turn: Turn): FitEvaluationFrame {
  const frame = turn.accepted().get("fit_evaluation");
  turn.get("done");
  return frame;
}

export async function productQuiz(probe: Probe): Promise<Quiz & { fit: FitEvaluationFrame; sku: string }> {
  const request = { type: "start", ...probe.site, current_page: probe.page("product") };
  const session = await probe.open();
  const quiz = await answerAll(session, await session.ask(request));
  const fit = evaluation(quiz.result);
  return { ...quiz, fit, sku: fit.current_product.sku };
}

function hasTag(product: ProductCard | null | undefined, value: string, type: string): boolean {
  return product?.tags?.some((tag) => tag.value === value && tag.type === type) ?? false;
}

export const productRules: Rule[] = [
  {
    id: "product",
    title: "A product page gets numbered questions, then a fit evaluation and done",
    async run(probe) {
      await probe.observe(productQuiz);
    },
  },
  {
    id: "sort-order",
    title: "A product's questions have a sort_order",
    async run(probe) {
      const { questions } = await probe.observe(productQuiz);
      skipUnless(questions.length > 0, "the product page has no questions");
      for (const frame of questions)
        must(frame.question.sort_order !== undefined, "sort_order is missing", frame);
    },
  },
  {
    id: "fit-tags",
    title: "The tags of a fit evaluation match its verdict",
    async run(probe) {
      const { fit_evaluation, current_product, alternative } = (await probe.observe(productQuiz)).fit;
      const shown = { fit_evaluation, tags: current_product.tags, alternative_tags: alternative?.tags };
      const good = fit_evaluation.is_good_fit;
      const [value, type] = good ? ["Good Fit", "recommended"] : ["Poor Fit", "warning"];
      must(
        hasTag(current_product, value, type),
        `current_product must have the tag ${value} (${type})`,
        shown,
      );
      const topPick = hasTag(alternative, "Top Pick", "recommended");
      must(
        !alternative || topPick !== good,
        "the alternative is a Top Pick exactly when the fit is poor",
        shown,
      );
    },
  },
  {
    id: "evaluate-fit",
    title: "evaluate_fit evaluates a SKU with no questions",
    async run(probe) {
      const { sku, answers } = await probe.observe(productQuiz);
      const request = { type: "evaluate_fit", ...probe.site, sku, discovery_answers: byQuestion(answers) };
      const fit = evaluation(await (await probe.open()).ask(request));
      must(fit.current_product.sku === sku, `expected an evaluation of ${JSON.stringify(sku)}`, fit);
    },
  },
  {
    id: "sku",
    title: "The old field sku still starts a product's discovery",
    async run(probe) {
      const quiz = await probe.observe(productQuiz);
      mustGoOnFrom(0, quiz, await (await probe.open()).ask({ type: "start", ...probe.site, sku: quiz.sku }));
    },
  },
];
