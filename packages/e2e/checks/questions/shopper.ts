import type { DiscoveryMessage, ProductCard, Question } from "@aislewire/protocol";
import { categoryAgent, productAgent } from "../../../server/src/agents/discovery/index.js";
import type { Page } from "../../../server/src/catalog/pages.js";
import type { Website } from "../../../server/src/engine/website.js";
import { agentContext } from "../../bench/harness/agent-context.js";
import { cpuMs } from "../../bench/harness/cpu-time.js";

/** Mulberry32. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

export interface Visit {
  asked: Question[];
  given: string[];
  /** The frame before `done`, or `no_product_type`. */
  outcome: DiscoveryMessage | undefined;
  /** Each request's CPU time, which a busy machine does not inflate. It includes V8's helper threads. */
  requestMs: number[];
}

/** Takes a new session through a page's questions. `choose` returns an answer's place in the list. */
export async function visit(
  website: Website,
  page: Page,
  choose: (question: Question) => number,
): Promise<Visit> {
  const agent = page.kind === "product" ? productAgent : categoryAgent;
  const context = agentContext(website, page);
  const result: Visit = { asked: [], given: [], outcome: undefined, requestMs: [] };
  let frames = agent({ type: "start" }, context);
  for (;;) {
    const before = cpuMs();
    for await (const frame of frames) if (frame.type !== "done") result.outcome = frame;
    result.requestMs.push(cpuMs() - before);
    if (result.outcome?.type !== "question") return result;
    const { question } = result.outcome;
    const answer = question.answers.at(choose(question));
    if (!answer) throw new Error(`No such answer to "${question.question}"`);
    result.asked.push(question);
    result.given.push(answer.answer);
    frames = agent(
      { type: "answer", question_id: question.id, answer_id: answer.id },
      { ...context, page: null },
    );
  }
}

export function cardsOf({ outcome }: Visit): ProductCard[] {
  if (outcome?.type === "recommendations") return outcome.products;
  return outcome?.type === "fit_evaluation" && outcome.alternative ? [outcome.alternative] : [];
}
