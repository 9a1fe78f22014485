import { type Json, SHOP } from "./loopback.js";

export const CATEGORY_PAGE = "/kettles/";
export const PRODUCT_PAGE = "/kettles/copper/";
export const BARE_PAGE = "/gift-cards/";
export const SKU = "KET-1";

/** Question n offers the answers n*10 and n*10+1. The ids fall, so that their order is not the asking order. */
export const QUESTION_IDS = [9, 5, 2];

export function questionFrame(index: number, product = false): Json {
  const id = QUESTION_IDS[index] ?? 0;
  const answers = [0, 1].map((at) => ({
    id: id * 10 + at,
    answer: `Choice ${id * 10 + at}`,
    explanation: null,
    examples: null,
  }));
  const question = {
    id,
    question: `Question ${id}?`,
    summary: null,
    answers,
    ...(product && { sort_order: index }),
  };
  return {
    type: "question",
    question,
    question_number: index + 1,
    is_last: index === QUESTION_IDS.length - 1,
  };
}

const status = (name: string): Json => ({ type: "status", status: name, message: null });
const error = (content: string, code: string | null = null): Json => ({
  type: "error",
  content,
  error_code: code,
});
const DONE = { type: "done" };

/** What a server written from the guide alone knows of one socket. A card's `why` tells the state that led to it. */
export class GuideShop {
  #bound = false;
  #agent: "category" | "product" | "other" = "other";
  #answers: number[] = [];
  #platform: number | null = null;
  #clarifying: Json | null = null;

  respond(request: Json): Json[] {
    if (request.website_code === undefined && !this.#bound)
      return [error("website_code is required", "INVALID_PAYLOAD"), DONE];
    if (request.website_code !== undefined && request.website_code !== SHOP)
      return [error("Unknown website", "INVALID_WEBSITE"), DONE];
    this.#bound = true;
    switch (request.type) {
      case "query":
        return this.#search(request);
      case "start":
      case "resume":
        return this.#begin(request);
      case "answer":
        return this.#agent !== "other" && this.#take(request.question_id, request.answer_id)
          ? this.#next()
          : [error("That question is not open"), DONE];
      case "get_recommendations":
        return this.#agent === "category" ? this.#result() : [error("No category is active"), DONE];
      case "evaluate_fit":
        if (request.sku !== SKU && request.current_page !== PRODUCT_PAGE)
          return [error("No such product", "INVALID_PRODUCT"), DONE];
        this.#agent = "product";
        this.#restore(request.discovery_answers);
        return this.#result();
      case "resolve_platform":
        return this.#resolve(request);
      default: {
        const asked = this.#clarifying;
        const [id] = Array.isArray(request.selected_interface_ids) ? request.selected_interface_ids : [];
        return asked ? this.#resolved(100 + id, asked) : [error("Nothing to clarify"), DONE];
      }
    }
  }

  #search({ content, conversation_id }: Json): Json[] {
    this.#agent = "other";
    return [
      { type: "session_id", session_id: "theirs" },
      { type: "conversation_id", conversation_id: conversation_id ?? `about ${content}` },
      status("thinking"),
      { type: "token", content: "Try " },
      { type: "token", content },
      { type: "answer", content: `Try ${content}` },
      { type: "products", content: [this.#card()] },
      { type: "recommendations", content: [] },
      DONE,
    ];
  }

  #begin(request: Json): Json[] {
    const page = request.current_page ?? request.category_url ?? (request.sku === SKU ? PRODUCT_PAGE : null);
    if (page === BARE_PAGE) return [status("no_product_type"), DONE];
    if (page !== CATEGORY_PAGE && page !== PRODUCT_PAGE)
      return [error("No such page", "INVALID_CATEGORY"), DONE];
    this.#agent = page === PRODUCT_PAGE ? "product" : "category";
    const refused = this.#restore(request.answered_intents);
    if (request.type === "resume") {
      const invalidated_questions = refused.length ? refused : null;
      return [
        { type: "resumed", answered_count: this.#answers.length, invalidated_questions, reason: null },
        ...this.#next(),
      ];
    }
    // The guide shows a first answer only for a category.
    const first = Object(request.first_answer);
    if (this.#agent === "category") this.#take(first.question_id, first.answer_id);
    return this.#next();
  }

  #restore(given: unknown): string[] {
    const answers: Record<string, Json> = Object(given);
    this.#answers = [];
    const kept = QUESTION_IDS.filter((id) => this.#take(id, answers[id]?.answer_id));
    return Object.keys(answers).filter((id) => !kept.includes(Number(id)));
  }

  #take(questionId: unknown, answerId: unknown): boolean {
    const open = QUESTION_IDS[this.#answers.length];
    if (open === undefined || questionId !== open || (answerId !== open * 10 && answerId !== open * 10 + 1))
      return false;
    this.#answers.push(answerId);
    return true;
  }

  #next(): Json[] {
    const index = this.#answers.length;
    return index < QUESTION_IDS.length ? [questionFrame(index, this.#agent === "product")] : this.#result();
  }

  #card(): Json {
    const why = `answers ${this.#answers.join()}; platform ${this.#platform}`;
    return {
      id: 1,
      sku: SKU,
      name: "Copper kettle",
      display_name: null,
      price: 40,
      tag: null,
      variant_match: null,
      why,
    };
  }

  #result(): Json[] {
    const verdict = { is_good_fit: true, fit_score: 0.9, fit_threshold: 0.6 };
    const result =
      this.#agent === "product"
        ? {
            type: "fit_evaluation",
            current_product: this.#card(),
            fit_evaluation: verdict,
            alternative: null,
          }
        : { type: "recommendations", products: [this.#card()], fallback_used: false, fallback_reason: null };
    return [status("questions_complete"), result, DONE];
  }

  #resolve(request: Json): Json[] {
    const { make, model } = request;
    this.#agent = "other";
    if (make !== "Hob") return [{ type: "platform_resolved", platform_id: null, archetype_id: null }];
    if (model === "Known") return this.#resolved(42, request);
    this.#clarifying = request;
    const options = [1, 2].map((id) => ({ id, label: `Ring ${id}`, description: null }));
    return [
      { type: "interface_clarification", archetype_id: 7, question: "Which ring?", options, make, model },
    ];
  }

  #resolved(id: number, { handoff_target, sku }: Json): Json[] {
    this.#platform = id;
    this.#clarifying = null;
    const frame = { type: "platform_resolved", platform_id: id, archetype_id: 7 };
    return handoff_target ? [frame, ...this.#begin({ type: "start", sku })] : [frame];
  }
}
