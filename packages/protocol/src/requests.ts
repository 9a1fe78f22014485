import * as z from "zod/mini";
import { MAX_QUERY_LENGTH } from "./codes.js";
import { maybe, open } from "./open.js";

const bounded = (max: number): z.ZodMiniString<string> => z.string().check(z.minLength(1), z.maxLength(max));
const upTo = (max: number): z.ZodMiniOptional<z.ZodMiniNullable<z.ZodMiniString<string>>> =>
  maybe(z.string().check(z.maxLength(max)));
const count = z.int().check(z.minimum(0));
const requestId = bounded(128);
const url = upTo(4096);
const label = upTo(255);
const answerText = upTo(2000);

/** How much of which attempt a client already has, when it sends a request again. */
export const Seen = open({ attempt_id: bounded(128), count });
export type Seen = z.infer<typeof Seen>;

export const GivenAnswer = open({ answer_id: z.int(), answer_text: answerText });
export type GivenAnswer = z.infer<typeof GivenAnswer>;

/** Answers by question id. */
export const GivenAnswers = z.record(z.string(), GivenAnswer);
export type GivenAnswers = z.infer<typeof GivenAnswers>;

export const FirstAnswer = open({ question_id: z.int(), answer_id: z.int(), answer_text: answerText });
export type FirstAnswer = z.infer<typeof FirstAnswer>;

const resumption = { sequence: maybe(count), seen: maybe(Seen) };
const common = { website_code: upTo(2048), current_page: url, request_id: maybe(requestId), ...resumption };
const target = {
  sku: label,
  category_url: url,
  category_id: maybe(z.union([z.int(), z.string().check(z.maxLength(255))])),
};
const handoff = { handoff_target: maybe(z.enum(["product_discovery", "category_discovery"])), ...target };

export const QueryRequest = open({
  type: z.literal("query"),
  content: bounded(MAX_QUERY_LENGTH),
  conversation_id: label,
  metadata: maybe(z.record(z.string(), z.unknown())),
  ...common,
});
export type QueryRequest = z.infer<typeof QueryRequest>;

export const StartRequest = open({
  type: z.literal("start"),
  first_answer: maybe(FirstAnswer),
  ...target,
  ...common,
});
export type StartRequest = z.infer<typeof StartRequest>;

export const AnswerRequest = open({
  type: z.literal("answer"),
  question_id: z.int(),
  answer_id: z.int(),
  answer_text: answerText,
  ...common,
});
export type AnswerRequest = z.infer<typeof AnswerRequest>;

export const ResumeRequest = open({
  type: z.literal("resume"),
  answered_intents: maybe(GivenAnswers),
  ...target,
  ...common,
});
export type ResumeRequest = z.infer<typeof ResumeRequest>;

export const GetRecommendationsRequest = open({
  type: z.literal("get_recommendations"),
  discovery_answers: maybe(GivenAnswers),
  ...target,
  ...common,
});
export type GetRecommendationsRequest = z.infer<typeof GetRecommendationsRequest>;

export const EvaluateFitRequest = open({
  type: z.literal("evaluate_fit"),
  sku: label,
  discovery_answers: maybe(GivenAnswers),
  ...common,
});
export type EvaluateFitRequest = z.infer<typeof EvaluateFitRequest>;

export const ResolvePlatformRequest = open({
  type: z.literal("resolve_platform"),
  make: bounded(255),
  model: bounded(255),
  ...handoff,
  ...common,
});
export type ResolvePlatformRequest = z.infer<typeof ResolvePlatformRequest>;

export const SelectInterfacesRequest = open({
  type: z.literal("select_interfaces"),
  selected_interface_ids: z.array(z.int()).check(z.maxLength(256)),
  archetype_id: z.int(),
  make: label,
  model: label,
  ...handoff,
  ...common,
});
export type SelectInterfacesRequest = z.infer<typeof SelectInterfacesRequest>;

/** An extension: the session forgets its platform. */
export const ClearPlatformRequest = open({ type: z.literal("clear_platform"), ...common });
export type ClearPlatformRequest = z.infer<typeof ClearPlatformRequest>;

export const AuthRequest = open({ type: z.literal("auth"), token: bounded(16384) });
export type AuthRequest = z.infer<typeof AuthRequest>;

export const CancelRequest = open({ type: z.literal("cancel"), request_id: requestId, ...resumption });
export type CancelRequest = z.infer<typeof CancelRequest>;
