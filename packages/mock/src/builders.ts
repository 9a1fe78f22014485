import type {
  AnswerOption,
  DiscoveryMessage,
  ErrorCode,
  ErrorFrame,
  FollowUpQuestion,
  InterfaceClarificationFrame,
  PlatformResolvedFrame,
  ProductCard,
  Question,
  QuestionFrame,
  SearchMessage,
  StatusFrame,
  TokenFrame,
} from "@aislewire/protocol";
import { stableId } from "../../server/src/catalog/stable-id.js";

type Card = Partial<ProductCard>;

/** A product card. Its id, SKU and URL follow from its name, so that cards with different names never clash. */
export function buildProduct(fields: Card = {}): ProductCard {
  const name = fields.name ?? fields.sku ?? "Sample Product";
  const slug =
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "product";
  const sku = fields.sku ?? slug.toUpperCase();
  return {
    id: stableId(`product:${sku}`),
    sku,
    name,
    display_name: name,
    product_line: null,
    critical_attributes: [],
    price: 49.99,
    url: `/products/${slug}/`,
    variant_match: null,
    review_insights: null,
    image_url: null,
    currency: "USD",
    in_stock: true,
    ...fields,
  };
}

export interface QuestionFields extends Partial<Omit<Question, "answers">> {
  /** Question 1's answers get the ids 10, 11, …, unless they state their own. */
  answers?: readonly (string | (Partial<AnswerOption> & { answer: string }))[];
}

export function buildQuestion({ id = 1, answers = ["Yes", "No"], ...fields }: QuestionFields = {}): Question {
  return {
    id,
    question: "Is this a sample question?",
    summary: null,
    ...fields,
    answers: answers.map((answer, position) => ({
      id: id * 10 + position,
      explanation: null,
      examples: null,
      ...(typeof answer === "string" ? { answer } : answer),
    })),
  };
}

export interface SearchTurnFields {
  /** Streamed a word at a time, or give the tokens. */
  answer: string | readonly string[];
  products?: readonly Card[];
  related?: readonly Card[];
  followUp?: FollowUpQuestion;
  /** Default: "mock-conversation". */
  conversationId?: string;
}

export interface FitTurnFields {
  product?: Card;
  /** From 0 to 1; 0.6 and above is a good fit. Default: 0.9. */
  score?: number;
  explanation?: string;
  alternative?: Card;
}

const FIT_THRESHOLD = 0.6;
const RANK_TAGS = [
  { value: "Recommended", type: "recommended" },
  { value: "Runner Up", type: "runner_up" },
];

function status(name: string, message?: string): StatusFrame {
  return { type: "status", status: name, ...(message !== undefined && { message }) };
}

function tokens(text: string | readonly string[]): TokenFrame[] {
  const parts = typeof text === "string" ? text.split(/(?<=\s)(?=\S)/).filter(Boolean) : text;
  return parts.map((content) => ({ type: "token", content }));
}

/** Makes frames for `script()`. Those whose names end in `Turn` give a whole turn, in the protocol's order. */
export const frames = {
  status,
  tokens,

  error(code: ErrorCode | (string & {}), content: string): ErrorFrame {
    return { type: "error", error_code: code, content };
  },

  question(question: QuestionFields = {}, { number = 1, isLast = false } = {}): QuestionFrame {
    return { type: "question", question: buildQuestion(question), question_number: number, is_last: isLast };
  },

  platformResolved(fields: Partial<Omit<PlatformResolvedFrame, "type">> = {}): PlatformResolvedFrame {
    return {
      type: "platform_resolved",
      platform_id: 1,
      archetype_id: fields.platform_id === null ? null : 1,
      ...fields,
    };
  },

  clarification(
    labels: readonly string[],
    fields: Partial<Omit<InterfaceClarificationFrame, "type">> = {},
  ): InterfaceClarificationFrame {
    const options = labels.map((label, position) => ({ id: position + 1, label, description: null }));
    return {
      type: "interface_clarification",
      archetype_id: 1,
      question: "Which of these do you have?",
      options,
      ...fields,
    };
  },

  searchTurn({
    answer,
    products = [],
    related = [],
    followUp,
    conversationId = "mock-conversation",
  }: SearchTurnFields): SearchMessage[] {
    return [
      { type: "conversation_id", conversation_id: conversationId },
      status("thinking"),
      status("searching"),
      ...tokens(answer),
      status("formatting"),
      { type: "answer", content: [answer].flat().join("") },
      { type: "products", content: products.map(buildProduct) },
      { type: "recommendations", content: related.map(buildProduct) },
      ...(followUp ? [{ type: "discovery_question", content: followUp } as const] : []),
      { type: "metadata", content: {} },
      { type: "done" },
    ];
  },

  recommendationsTurn(products: readonly Card[]): DiscoveryMessage[] {
    return [
      ...["questions_complete", "analyzing_preferences", "finalizing"].map((name) => status(name)),
      {
        type: "recommendations",
        products: products.map((card, rank) =>
          buildProduct({ score: 1, match_reasons: [], tag: RANK_TAGS[rank] ?? null, ...card }),
        ),
        fallback_used: false,
        fallback_reason: null,
        fallback_scope: null,
        fallback_explanation: null,
      },
      { type: "done" },
    ];
  },

  fitTurn({ product, score = 0.9, explanation, alternative }: FitTurnFields = {}): DiscoveryMessage[] {
    const good = score >= FIT_THRESHOLD;
    const verdict = good
      ? { value: "Good Fit", type: "recommended" }
      : { value: "Poor Fit", type: "warning" };
    const why = explanation ?? (good ? "It matches your answers." : "It does not match your answers.");
    const alternativeTags = good ? [] : [{ value: "Top Pick", type: "recommended" }];
    return [
      status("questions_complete"),
      status("processing"),
      {
        type: "fit_evaluation",
        current_product: buildProduct({ tags: [verdict], ...product }),
        fit_evaluation: { is_good_fit: good, fit_score: score, fit_threshold: FIT_THRESHOLD },
        fit_explanation: { why_good_fit: good ? why : null, why_not_good_fit: good ? null : why },
        alternative: alternative ? buildProduct({ tags: alternativeTags, ...alternative }) : null,
        fallback_reason: null,
      },
      { type: "done" },
    ];
  },
};
