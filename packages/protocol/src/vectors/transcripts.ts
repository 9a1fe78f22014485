import { BUSY_MESSAGE, CloseCode } from "../codes.js";
import * as sample from "./samples.js";
import type { Step, Transcript } from "./vector.js";

type Frame = Extract<Step, { event: "frame" }>["frame"];

const { website_code } = sample;
const client = (frame: Frame): Step => ({ event: "frame", sender: "client", frame, ends_turn: false });
const server = (frame: Frame): Step => ({ event: "frame", sender: "server", frame, ends_turn: false });
const last = (frame: Frame): Step => ({ event: "frame", sender: "server", frame, ends_turn: true });
const status = (name: string): Step => server({ type: "status", status: name });
const token = (content: string): Step => server({ type: "token", content });
const attempt = (attempt_id: string, from: number): Step =>
  server({ type: "attempt", request_id: "r-1", attempt_id, from });

const open: Step = { event: "open", path: "/ws/unified/s-41" };
const lost: Step = { event: "close", code: CloseCode.LOST };
const done = last({ type: "done" });
const openExtended = (since: number): Step[] => [
  { event: "open", path: `/ws/unified/s-41?ext=1&since=${since}` },
  client({ type: "ping" }),
  server(sample.hello),
  server({ type: "pong" }),
];

const query = { type: "query", website_code, content: "quiet grinder" };
const numbered = { ...query, request_id: "r-1", sequence: 1 };
const searchOpening = [
  server({ type: "session_id", session_id: "s-41" }),
  server({ type: "conversation_id", conversation_id: "c-9" }),
  status("thinking"),
  status("searching"),
];
const searchEnding = (answer: string): Step[] => [
  status("formatting"),
  server({ type: "answer", content: answer }),
  server({ type: "products", content: [sample.grinder] }),
  server({ type: "recommendations", content: [sample.handMill] }),
  server({ type: "discovery_question", content: { ...sample.brewQuestion, category_url: "/grinders" } }),
  server({ type: "metadata", content: {} }),
  done,
];

const firstQuestion = last({
  type: "question",
  question: sample.brewQuestion,
  question_number: 1,
  is_last: false,
});
const lastQuestion = last({
  type: "question",
  question: sample.cupsQuestion,
  question_number: 2,
  is_last: true,
});
const quiz = [
  firstQuestion,
  client({ type: "answer", question_id: 31, answer_id: 311 }),
  lastQuestion,
  client({ type: "answer", question_id: 32, answer_id: 321 }),
  status("questions_complete"),
];
const fit = [status("processing"), server(sample.fitEvaluation), done];
const platform = { type: "resolve_platform", website_code, make: "Vapore", model: "Nove" };
const handoff = { handoff_target: "product_discovery", sku: "GR-HAND-38" };

export const transcripts: Transcript[] = [
  {
    name: "a search, with a ping and a refused request in the middle",
    steps: [
      ...[open, client(query), ...searchOpening, token("Try the ")],
      ...[client({ type: "ping" }), server({ type: "pong" })],
      ...[client({ type: "query", content: "kettle" }), server({ type: "error", content: BUSY_MESSAGE })],
      ...[token("Flatburr 64."), ...searchEnding("Try the Flatburr 64.")],
    ],
  },
  {
    name: "a category's discovery",
    steps: [
      ...[open, client({ type: "start", website_code, current_page: "/grinders" }), ...quiz],
      ...[status("analyzing_preferences"), status("finalizing"), server(sample.recommendations), done],
    ],
  },
  {
    name: "a product's discovery",
    steps: [
      open,
      client({ type: "start", website_code, current_page: "/grinders/pocket-mill" }),
      ...quiz,
      ...fit,
    ],
  },
  {
    name: "a resume whose second answer is no longer offered",
    steps: [
      open,
      client({
        type: "resume",
        website_code,
        current_page: "/grinders",
        answered_intents: { 31: { answer_id: 311 }, 32: { answer_id: 329 } },
      }),
      server({
        type: "resumed",
        answered_count: 1,
        invalidated_questions: ["32"],
        reason: "That answer is gone.",
      }),
      lastQuestion,
    ],
  },
  {
    name: "an unknown page, then a category with no questions to ask",
    steps: [
      open,
      client({ type: "start", website_code, current_page: "/imprint" }),
      last({ type: "error", content: "No product or category has this URL", error_code: "UNKNOWN_PAGE" }),
      client({ type: "start", current_page: "/gift-cards" }),
      last({ type: "status", status: "no_product_type", message: "There are no questions here." }),
    ],
  },
  {
    name: "a platform, clarified and handed off to a product's discovery",
    steps: [
      ...[open, client({ ...platform, ...handoff }), last(sample.clarification)],
      client({
        type: "select_interfaces",
        archetype_id: 7,
        selected_interface_ids: [72],
        make: "Vapore",
        model: "Nove",
      }),
      ...[server({ type: "platform_resolved", platform_id: 900, archetype_id: 7 }), ...quiz, ...fit],
    ],
  },
  {
    name: "a platform that is not found despite a handoff, then one that is found without a handoff",
    steps: [
      open,
      client({ ...platform, ...handoff, make: "Homemade" }),
      last({ type: "platform_resolved", platform_id: null, archetype_id: null }),
      client({ ...platform, model: "Due" }),
      last({ type: "platform_resolved", platform_id: 901, archetype_id: 7 }),
    ],
  },
  {
    name: "a search that goes on where its socket broke",
    steps: [
      ...[
        ...openExtended(1),
        client(numbered),
        attempt("k3Zq", 0),
        ...searchOpening,
        token("Try the "),
        lost,
      ],
      ...[
        ...openExtended(2),
        client({ ...numbered, seen: { attempt_id: "k3Zq", count: 5 } }),
        attempt("k3Zq", 5),
      ],
      ...[token("Flatburr 64."), ...searchEnding("Try the Flatburr 64.")],
    ],
  },
  {
    name: "a search that starts over because its node died",
    steps: [
      ...[
        ...openExtended(1),
        client(numbered),
        attempt("k3Zq", 0),
        ...searchOpening,
        token("Try the "),
        lost,
      ],
      ...[
        ...openExtended(2),
        client({ ...numbered, seen: { attempt_id: "k3Zq", count: 5 } }),
        attempt("w8Ht", 0),
      ],
      ...[...searchOpening, token("The Flatburr 64 is quiet."), ...searchEnding("The Flatburr 64 is quiet.")],
    ],
  },
  {
    name: "a cancelled search, with a notice in the middle",
    steps: [
      ...[...openExtended(1), client(numbered), attempt("k3Zq", 0), ...searchOpening],
      server({ type: "notice", topic: "restock", data: { sku: "GR-HAND-38" } }),
      client({ type: "cancel", request_id: "r-1", sequence: 1, seen: { attempt_id: "k3Zq", count: 4 } }),
      last({
        type: "error",
        content: "The request was cancelled",
        error_code: "CANCELLED",
        request_id: "r-1",
      }),
    ],
  },
];
