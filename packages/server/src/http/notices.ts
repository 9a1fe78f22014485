import type { IncomingMessage } from "node:http";
import * as z from "zod/mini";
import type { Engine } from "../engine/engine.js";
import type { NoticeTarget } from "../engine/options.js";
import { type Exchange, HttpError, send } from "./respond.js";

const MAX_NOTICE_BYTES = 64 * 1024;
const MAX_TOPIC_LENGTH = 128;

const name = z.string().check(z.minLength(1));
const Target = z.union([
  z.strictObject({ website: name }),
  z.strictObject({ session: name }),
  z.strictObject({ user: name }),
]);

class NoticeError extends TypeError {}

/** Checks a notice, from the library or over HTTP, and sends it. */
export async function notify(engine: Engine, to: unknown, topic: unknown, data: unknown): Promise<void> {
  const target: NoticeTarget | undefined = Target.safeParse(to).data;
  if (!target) throw new NoticeError("A notice needs exactly one of website, session and user, as text");
  if ("website" in target && !engine.website(target.website)) {
    throw new NoticeError(`Unknown website ${JSON.stringify(target.website)}`);
  }
  if (typeof topic !== "string" || topic === "" || topic.length > MAX_TOPIC_LENGTH) {
    throw new NoticeError(`topic must be text of 1 to ${MAX_TOPIC_LENGTH} characters`);
  }
  let json: string;
  try {
    json = JSON.stringify(data) ?? "";
  } catch (cause) {
    throw new NoticeError("data cannot be written as JSON", { cause });
  }
  if (Buffer.byteLength(json) > MAX_NOTICE_BYTES) {
    throw new NoticeError(`data must be at most ${MAX_NOTICE_BYTES} bytes of JSON`);
  }
  await engine.notify(target, topic, data);
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  // A framework's body parser may have come first.
  if (request.readableEnded && "body" in request) return request.body;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_NOTICE_BYTES) {
      const message = `The body must be at most ${MAX_NOTICE_BYTES} bytes`;
      throw new HttpError(413, "INVALID_PAYLOAD", message, { Connection: "close" });
    }
    chunks.push(chunk);
  }
  try {
    return JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)));
  } catch {
    throw new HttpError(400, "INVALID_PAYLOAD", "The body is not valid JSON");
  }
}

/** `POST /notices` with `{ website | session | user, topic, data }`. */
export async function postNotice(engine: Engine, { request, response }: Exchange): Promise<void> {
  const body = z.record(z.string(), z.unknown()).safeParse(await readJson(request));
  if (!body.success) throw new HttpError(400, "INVALID_PAYLOAD", "The body must be a JSON object");
  const { topic, data, ...target } = body.data;
  try {
    await notify(engine, target, topic, data);
  } catch (error) {
    if (error instanceof NoticeError) throw new HttpError(400, "INVALID_PAYLOAD", error.message);
    throw new HttpError(503, "UNAVAILABLE", "The store is unavailable", { "Retry-After": "1" });
  }
  send(response, 202, '{"status":"accepted"}');
}
