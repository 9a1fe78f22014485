import * as z from "zod/mini";
import {
  AttemptFrame,
  AuthenticatedFrame,
  HelloFrame,
  NoticeFrame,
  PingFrame,
  PongFrame,
} from "./connection-frames.js";
import { type ParseResult, parseWith, unwrap } from "./parse.js";
import {
  AnswerFrame,
  ConversationIdFrame,
  DiscoveryQuestionFrame,
  DoneFrame,
  ErrorFrame,
  FitEvaluationFrame,
  InterfaceClarificationFrame,
  MetadataFrame,
  PlatformResolvedFrame,
  ProductsFrame,
  QuestionFrame,
  RecommendationsFrame,
  RelatedProductsFrame,
  ResumedFrame,
  SessionIdFrame,
  StatusFrame,
  TokenFrame,
} from "./server-frames.js";

/** Frames that belong to the socket and to no turn. */
export const ConnectionMessage = z.discriminatedUnion("type", [
  PingFrame,
  PongFrame,
  HelloFrame,
  AttemptFrame,
  AuthenticatedFrame,
  NoticeFrame,
]);
export type ConnectionMessage = z.infer<typeof ConnectionMessage>;

export const SearchMessage = z.discriminatedUnion("type", [
  SessionIdFrame,
  ConversationIdFrame,
  StatusFrame,
  TokenFrame,
  AnswerFrame,
  ProductsFrame,
  RelatedProductsFrame,
  DiscoveryQuestionFrame,
  MetadataFrame,
  DoneFrame,
  ErrorFrame,
]);
export type SearchMessage = z.infer<typeof SearchMessage>;

const discoveryFrames = [
  QuestionFrame,
  ResumedFrame,
  StatusFrame,
  RecommendationsFrame,
  FitEvaluationFrame,
  DoneFrame,
  ErrorFrame,
] as const;

/** Category and product discovery share a union, since only the server knows which a page is. */
export const DiscoveryMessage = z.discriminatedUnion("type", discoveryFrames);
export type DiscoveryMessage = z.infer<typeof DiscoveryMessage>;

/** Platform resolution, with the discovery that a handoff leads into. */
export const PlatformMessage = z.discriminatedUnion("type", [
  PlatformResolvedFrame,
  InterfaceClarificationFrame,
  ...discoveryFrames,
]);
export type PlatformMessage = z.infer<typeof PlatformMessage>;

export const ServerMessage = z.union([ConnectionMessage, SearchMessage, PlatformMessage]);
export type ServerMessage = z.infer<typeof ServerMessage>;

/** The frames of each flow. */
export interface FlowMessages {
  search: SearchMessage;
  discovery: DiscoveryMessage;
  platform: PlatformMessage;
}
export type FlowName = keyof FlowMessages;

const flowSchemas = { search: SearchMessage, discovery: DiscoveryMessage, platform: PlatformMessage };

/**
 * Checks a frame from a server, given as JSON text or as a value. With a flow, it accepts that flow's
 * frames and the connection's; without one, any frame.
 */
export function safeParseServerMessage<Flow extends FlowName = FlowName>(
  input: unknown,
  flow?: Flow,
): ParseResult<FlowMessages[Flow] | ConnectionMessage>;
export function safeParseServerMessage(input: unknown, flow?: FlowName): ParseResult<ServerMessage> {
  return parseWith<ServerMessage>(input, (frame) => {
    if (flow) return [flowSchemas[flow], ConnectionMessage];
    // `recommendations` has one shape in a search and another in a discovery.
    return "products" in frame
      ? [PlatformMessage, SearchMessage, ConnectionMessage]
      : [SearchMessage, PlatformMessage, ConnectionMessage];
  });
}

/** Like `safeParseServerMessage`, but throws a `ProtocolError` that names the field. */
export function parseServerMessage<Flow extends FlowName = FlowName>(
  input: unknown,
  flow?: Flow,
): FlowMessages[Flow] | ConnectionMessage {
  return unwrap(safeParseServerMessage(input, flow));
}
