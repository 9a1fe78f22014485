import * as z from "zod/mini";
import { PingFrame, PongFrame } from "./connection-frames.js";
import { type ParseResult, parseWith, unwrap } from "./parse.js";
import {
  AnswerRequest,
  AuthRequest,
  CancelRequest,
  ClearPlatformRequest,
  EvaluateFitRequest,
  GetRecommendationsRequest,
  QueryRequest,
  ResolvePlatformRequest,
  ResumeRequest,
  SelectInterfacesRequest,
  StartRequest,
} from "./requests.js";

export const ClientMessage = z.discriminatedUnion("type", [
  QueryRequest,
  StartRequest,
  AnswerRequest,
  ResumeRequest,
  GetRecommendationsRequest,
  EvaluateFitRequest,
  ResolvePlatformRequest,
  SelectInterfacesRequest,
  ClearPlatformRequest,
  PingFrame,
  PongFrame,
  AuthRequest,
  CancelRequest,
]);
export type ClientMessage = z.infer<typeof ClientMessage>;

/** The client messages that begin a turn. */
export type TurnRequest = Exclude<ClientMessage, { type: "ping" | "pong" | "auth" | "cancel" }>;

const candidates = (): [typeof ClientMessage] => [ClientMessage];

/** Checks a frame from a client, given as JSON text or as a value. */
export function safeParseClientMessage(input: unknown): ParseResult<ClientMessage> {
  return parseWith<ClientMessage>(input, candidates);
}

/** Like `safeParseClientMessage`, but throws a `ProtocolError` that names the field. */
export function parseClientMessage(input: unknown): ClientMessage {
  return unwrap(safeParseClientMessage(input));
}
