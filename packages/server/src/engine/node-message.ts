import * as z from "zod/mini";

const text = z.string();
const optionalText = z.nullable(z.string());

/** What nodes tell each other through the store. */
const NodeMessage = z.discriminatedUnion("kind", [
  // A socket has taken a session: older sockets of that session are to close.
  z.object({
    kind: z.literal("opened"),
    node: text,
    seat: text,
    since: z.nullable(z.number()),
    at: z.number(),
  }),
  z.object({
    kind: z.literal("notice"),
    node: text,
    by: z.enum(["website", "session", "user"]),
    key: text,
    owner: optionalText,
    frame: text,
  }),
  // Asks an attempt's node for its frames from an index on, and for those that follow.
  z.object({ kind: z.literal("attach"), node: text, attemptId: text, from: z.number() }),
  z.object({ kind: z.literal("frames"), attemptId: text, start: z.number(), frames: z.array(text) }),
  z.object({ kind: z.literal("ended"), attemptId: text }),
  z.object({ kind: z.literal("cancel"), attemptId: text }),
]);
export type NodeMessage = z.infer<typeof NodeMessage>;

/** Null for a message that this version does not know, as a newer node may send during a deploy. */
export function parseNodeMessage(message: string): NodeMessage | null {
  try {
    return NodeMessage.safeParse(JSON.parse(message)).data ?? null;
  } catch {
    return null;
  }
}
