import type { QuestionFrame } from "@aislewire/protocol";
import { isSessionId } from "../settings.js";
import type { Answer, DiscoveryResult } from "../types/discovery.js";
import type { Platform } from "../types/platform.js";
import type { SearchResult } from "../types/search.js";
import { cards, followUp, frameShapes, question } from "../wire/frame-shapes.js";
import { findFault, flag, integer, list, maybe, type Shape, text } from "../wire/shape.js";

export const FORMAT_VERSION = 1;

export interface SavedSearch {
  id: string;
  query: string;
  page?: string | undefined;
  metadata?: Record<string, unknown> | undefined;
  /** As the caller gave it: absent follows the conversation, and null starts a new one. */
  conversationId?: string | null | undefined;
  /** With neither, the search has not ended. */
  output?: SearchResult | undefined;
  error?: { code: string; message: string } | undefined;
}

/** Where a quiz stands. With neither a question nor a result, or with pending answers, it is on its way. */
export interface Progress {
  /** Those that the server has taken. */
  answers: readonly Answer[];
  pending: readonly Answer[];
  /**
   * "start" takes what the session has; "answer" makes the session match; "back" replays `pending` but
   * for the last to be asked; "finish" skips the remaining questions.
   */
  goal: "start" | "answer" | "back" | "finish";
  question?: QuestionFrame | undefined;
  result?: DiscoveryResult | undefined;
  /** The turn that asked `question`. */
  askedBy?: string | null | undefined;
}

/** A clarification that the shopper answered, as `select_interfaces` says it. */
export interface Selection {
  selected_interface_ids: number[];
  archetype_id: number;
  make: string;
  model: string;
}

/** What the shopper said, so that another session can be brought to the same platform. */
export interface PlatformSource {
  make: string;
  model: string;
  selections: Selection[];
}

/** All that survives a page load. `fixtures/saved-v1.json` is an example. */
export interface Saved {
  version: number;
  sessionId: string;
  /** Set while a page uses the session. Only a duplicated tab, or a crash, leaves it for a new page to find. */
  inUse: boolean;
  /** The `userId` option of the page that saved this. */
  userId?: string | null | undefined;
  /** The user that the server says the session belongs to. */
  owner?: string | null | undefined;
  /** The server has said `hello`. */
  extended?: boolean | undefined;
  /** The last number given to a request or a socket. */
  sequence: number;
  /** The last turn that could move the active agent, when it is known to have succeeded. */
  lastTurn?: string | null | undefined;
  /** The request that was sent and has not ended. `body` is its JSON, without the extensions' fields. */
  inFlight?: { id: string; sequence: number; body: string } | null | undefined;
  conversationId?: string | null | undefined;
  searches: SavedSearch[];
  /** Least recently changed first. */
  quizzes: (Progress & { key: string })[];
  platform?: Platform | null | undefined;
  platformSource?: PlatformSource | undefined;
  /** The platform flow whose selection is on its way. `askedBy` is the turn that asked for it. */
  selecting?: { key: string; selections: Selection[]; askedBy?: string | null | undefined } | undefined;
  /** False when the server's session may hold another platform than `platform`. */
  platformSynced: boolean;
}

const answers = list({
  questionId: "integer",
  answerId: "integer",
  answerText: text,
  question: maybe(question),
});
const record = maybe(["record", "unknown"]);
const named = { make: "string", model: "string" } as const;
const selections = list({ selected_interface_ids: list("integer"), archetype_id: "integer", ...named });
const { discovery } = frameShapes;

const savedShape: Shape = {
  version: "integer",
  sessionId: "string",
  inUse: "boolean",
  userId: text,
  owner: text,
  extended: flag,
  sequence: "integer",
  lastTurn: text,
  inFlight: maybe({ id: "string", sequence: "integer", body: "string" }),
  conversationId: text,
  searches: list({
    id: "string",
    query: "string",
    page: text,
    metadata: record,
    conversationId: text,
    output: maybe({
      answer: "string",
      products: cards,
      recommendations: cards,
      followUp: maybe(followUp),
      metadata: record,
      conversationId: text,
    }),
    error: maybe({ code: "string", message: "string" }),
  }),
  quizzes: list({
    key: "string",
    answers,
    pending: answers,
    goal: "string",
    question: maybe(discovery.question),
    result: maybe(["union", [discovery.recommendations, discovery.fit_evaluation, discovery.status]]),
    askedBy: text,
  }),
  platform: maybe({ platformId: "integer", archetypeId: integer, ...named }),
  platformSource: maybe({ ...named, selections }),
  selecting: maybe({ key: "string", selections, askedBy: text }),
  platformSynced: "boolean",
};

const hasShape = (value: unknown): value is Saved => !findFault(savedShape, value);

/** Undefined for anything but this version's format. Throws on text that is not JSON. */
export function parseSaved(json: string): Saved | undefined {
  const value: unknown = JSON.parse(json);
  return hasShape(value) && value.version === FORMAT_VERSION && isSessionId(value.sessionId)
    ? value
    : undefined;
}
