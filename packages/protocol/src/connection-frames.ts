import * as z from "zod/mini";
import { maybe, open } from "./open.js";

/** Either side may send it at any time. It belongs to no turn. */
export const PingFrame = open({ type: z.literal("ping") });
export type PingFrame = z.infer<typeof PingFrame>;

export const PongFrame = open({ type: z.literal("pong") });
export type PongFrame = z.infer<typeof PongFrame>;

/** The first frame on a socket opened with `?ext=1`. */
export const HelloFrame = open({
  type: z.literal("hello"),
  protocol_version: z.int(),
  features: z.array(z.string()),
  limits: maybe(z.record(z.string(), z.number())),
  auth: maybe(z.string()),
});
export type HelloFrame = z.infer<typeof HelloFrame>;

/** Says which run of a request the following frames belong to, and how many of its frames come before them. */
export const AttemptFrame = open({
  type: z.literal("attempt"),
  request_id: z.string(),
  attempt_id: z.string(),
  from: z.int(),
});
export type AttemptFrame = z.infer<typeof AttemptFrame>;

export const AuthenticatedFrame = open({
  type: z.literal("authenticated"),
  user_id: maybe(z.string()),
  expires_at: maybe(z.number()),
});
export type AuthenticatedFrame = z.infer<typeof AuthenticatedFrame>;

export const NoticeFrame = open({
  type: z.literal("notice"),
  topic: z.string(),
  data: z.optional(z.unknown()),
});
export type NoticeFrame = z.infer<typeof NoticeFrame>;
