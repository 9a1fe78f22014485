import * as cards from "../cards.js";
import * as questions from "../questions.js";
import * as frames from "../server-frames.js";
import type { Definitions } from "./definition.js";

const question = {
  id: "Send it back as `question_id`.",
  question: "Text for the shopper.",
  summary: "A short label for what is asked.",
  sort_order: "The question's place in its product type. Product discovery sends it.",
  answers: "The answers to choose one from.",
};

/** The objects inside a server's frames. */
export const partDefinitions: Definitions = {
  Question: { schema: questions.Question, description: "A discovery question.", fields: question },
  FollowUpQuestion: {
    schema: questions.FollowUpQuestion,
    description:
      "A category's first question, offered after a search. Answer it by `start` with `first_answer`.",
    fields: { ...question, category_url: "The page to `start` on." },
  },
  AnswerOption: {
    schema: questions.AnswerOption,
    description: "One of a question's answers.",
    fields: {
      id: "Send it back as `answer_id`.",
      answer: "Text for the shopper.",
      explanation: "What choosing it means.",
      examples: "Cases in which it applies.",
    },
  },
  KeptAnswer: {
    schema: frames.ResumedFrame.shape.answered_intents.def.innerType.def.innerType.def.valueType,
    description: "An answer that the session holds, in a map whose key is the question's id.",
    fields: { answer_id: "The `id` of the chosen answer.", answer_text: "Its text." },
  },
  ProductCard: {
    schema: cards.ProductCard,
    description: "A product, in search results, recommendations and fit evaluations alike.",
    fields: {
      id: "The server's id for the product. A cart needs `external_id` or `sku`.",
      sku: "The product's SKU.",
      name: "Its name in the catalog.",
      display_name: "The name to show, where it differs.",
      product_line: "The range that it belongs to.",
      critical_attributes: "The attributes that matter most in choosing it.",
      price: "What it costs now. Null where the catalog has no price.",
      url: "Its page.",
      score: "How well it matches, from 0 to 1.",
      match_reasons: "What it has that the shopper asked for.",
      tag: "In recommendations: `recommended` on the first product, `runner_up` on the second, else null.",
      tags: "In a fit evaluation: the verdict on the current product, or a top pick on the alternative.",
      benefits: "Its selling points.",
      use_cases: "What it is good for.",
      why: "One sentence on why it is recommended.",
      why_better_for_you: "On an alternative: where it beats the current product.",
      variant_match: "The variant that the answers select.",
      review_insights: "What its reviews say.",
      image_url: "Its main picture.",
      currency: "The ISO 4217 code of its prices.",
      regular_price: "Its price without the current discount.",
      in_stock: "Whether it can be bought now.",
      has_variants: "Whether a size, colour or the like must be chosen.",
      external_id: "The shop platform's own id.",
    },
  },
  Tag: {
    schema: cards.Tag,
    description: "A badge on a product.",
    fields: {
      value: "Text for the shopper.",
      type: "`recommended`, `runner_up` or `warning`. Others are valid.",
    },
  },
  CriticalAttribute: {
    schema: cards.CriticalAttribute,
    description: "One fact about a product.",
    fields: {
      code: "The attribute's key in the catalog.",
      name: "Its label.",
      value: "The product's value.",
    },
  },
  UseCase: {
    schema: cards.UseCase,
    description: "Something a product is good for.",
    fields: { name: "Text for the shopper.", score: "How good, from 0 to 1." },
  },
  VariantMatch: {
    schema: cards.VariantMatch,
    description: "One variant of a product.",
    fields: {
      sku: "The variant's SKU.",
      options: "Its value for each option, such as size.",
      price: "What it costs now.",
      in_stock: "Whether it can be bought now.",
      external_id: "The shop platform's own id for the variant.",
    },
  },
  ReviewInsights: {
    schema: cards.ReviewInsights,
    description: "A digest of a product's reviews.",
    fields: {
      average_rating: "The mean rating, out of 5.",
      review_count: "How many reviews there are.",
      summary: "One sentence about them.",
      likes: "What reviewers praise.",
    },
  },
  FitVerdict: {
    schema: frames.FitVerdict,
    description: "Whether a product suits the shopper.",
    fields: {
      is_good_fit: "The verdict.",
      fit_score: "From 0 to 1.",
      fit_threshold: "The score that a good fit must reach.",
      compatible:
        "False when the product does not work with the session's platform, which makes it a poor fit.",
    },
  },
  FitExplanation: {
    schema: frames.FitExplanation,
    description: "The reasons for a verdict.",
    fields: { why_good_fit: "What speaks for the product.", why_not_good_fit: "What speaks against it." },
  },
  InterfaceOption: {
    schema: frames.InterfaceOption,
    description: "An interface that a platform may have, such as a mount or a socket.",
    fields: {
      id: "Send it back in `selected_interface_ids`.",
      label: "Its name.",
      description: "How to recognise it.",
    },
  },
};
