import type { DiscoveryMessage, GivenAnswers, QuestionFrame } from "@aislewire/protocol";
import type { Page } from "../../../catalog/pages.js";
import type { Website } from "../../../engine/website.js";
import type { AgentContext, Agents, SessionState } from "../../agent.js";
import { categoryAgent, productAgent } from "../index.js";

type Request = Parameters<Agents["category"] | Agents["product"]>[0];
type Frame<Type> = Extract<DiscoveryMessage, { type: Type }>;

export function pageAt(website: Website, url: string): Page {
  const page = website.catalog?.resolvePage(url);
  if (!page) throw new Error(`No page at ${url}`);
  return page;
}

export function given(answers: Record<string, number>): GivenAnswers {
  return Object.fromEntries(
    Object.entries(answers).map(([question, answer_id]) => [question, { answer_id }]),
  );
}

/** One session, for tests. Like the engine, it keeps its state as JSON and drops a failed turn's changes. */
export class Shopper {
  state: SessionState = {};
  frames: DiscoveryMessage[] = [];

  constructor(public website: Website) {}

  /** Resolves with the turn's frame types, and for a status its value. */
  async send(request: Request, url?: string): Promise<string[]> {
    const context: AgentContext = {
      website: this.website,
      page: url ? pageAt(this.website, url) : null,
      state: JSON.parse(JSON.stringify(this.state)),
      sessionId: "session",
      requestId: null,
      user: null,
      signal: new AbortController().signal,
      allowModelCall: async () => false,
    };
    const turn =
      request.type === "evaluate_fit" ? productAgent(request, context) : categoryAgent(request, context);
    const frames: DiscoveryMessage[] = [];
    for await (const frame of turn) frames.push(frame);
    this.frames = frames;
    this.state = context.state;
    return frames.map((frame) => (frame.type === "status" ? frame.status : frame.type));
  }

  start(url: string): Promise<string[]> {
    return this.send({ type: "start" }, url);
  }

  /** Gives these answers by their text, one question after another. */
  async choose(...texts: string[]): Promise<string[]> {
    let types: string[] = [];
    for (const text of texts) {
      const answer = this.question.answers.find(({ answer }) => answer === text);
      if (!answer) throw new Error(`"${text}" is not among ${this.offered.join(" | ")}`);
      types = await this.send({ type: "answer", question_id: this.question.id, answer_id: answer.id });
    }
    return types;
  }

  frame<Type extends DiscoveryMessage["type"]>(type: Type): Frame<Type> {
    const found = this.frames.find((frame): frame is Frame<Type> => frame.type === type);
    if (!found) throw new Error(`No ${type} frame in ${JSON.stringify(this.frames)}`);
    return found;
  }

  get isAsked(): boolean {
    return this.frames.at(-1)?.type === "question";
  }

  get question(): QuestionFrame["question"] {
    return this.frame("question").question;
  }

  get offered(): string[] {
    return this.question.answers.map(({ answer }) => answer);
  }

  get recommended(): string[] {
    return this.frame("recommendations").products.map(({ sku }) => sku);
  }
}
