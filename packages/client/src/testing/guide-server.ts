import { setImmediate as nextTask } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { GuideShop } from "./guide-shop.js";
import { type Json, serve } from "./loopback.js";

/** The fields that the guide shows for each message, besides `website_code` and `current_page`. */
const FIELDS: Record<string, string[]> = {
  ping: [],
  query: ["content", "conversation_id", "metadata"],
  start: ["first_answer", "sku", "category_url", "category_id"],
  resume: ["category_url", "answered_intents"],
  answer: ["question_id", "answer_id", "answer_text"],
  get_recommendations: ["category_url", "discovery_answers"],
  evaluate_fit: ["sku", "discovery_answers"],
  resolve_platform: ["make", "model", "handoff_target", "sku"],
  select_interfaces: ["selected_interface_ids", "archetype_id", "make", "model"],
};

export interface GuideServer {
  url: string;
  /** Every message but pings. */
  requests: Json[];
  /** The session id of each socket. */
  sessions: string[];
  /** How many frames of turns have been sent or cut. */
  frames: number;
  /** The socket is cut in place of sending the frames with these numbers, counted from 0. */
  cuts: number[];
  /** Replaces the answer to a request. */
  override: ((request: Json) => (Json | string)[] | undefined) | undefined;
}

/**
 * A server that knows only the guide. It reads one message at a time, pings included, and forgets all
 * with each socket. The test fails if the client sends anything that the guide does not show.
 */
export async function guideServer(): Promise<GuideServer> {
  const violations: string[] = [];
  onTestFinished(() => expect(violations).toEqual([]));
  const server: GuideServer = {
    url: "",
    requests: [],
    sessions: [],
    frames: 0,
    cuts: [],
    override: undefined,
  };

  server.url = await serve((socket, handshake) => {
    const [, sessionId = ""] = /^\/ws\/unified\/([^/?]{1,255})(\?|$)/.exec(handshake.url ?? "") ?? [];
    if (!sessionId || handshake.headers.origin !== "https://shop.test") violations.push("a bad handshake");
    server.sessions.push(sessionId);
    const shop = new GuideShop();
    let work = Promise.resolve();

    async function handle(request: Json): Promise<void> {
      const allowed = FIELDS[String(request.type)];
      for (const [field, value] of Object.entries(request)) {
        const known = allowed && ["type", "website_code", "current_page", ...allowed].includes(field);
        if (!known || value === null) violations.push(`${request.type}.${field}`);
      }
      if (socket.readyState !== socket.OPEN) return;
      if (request.type === "ping") return socket.send('{"type":"pong"}');
      server.requests.push(request);
      for (const frame of server.override?.(request) ?? shop.respond(request)) {
        if (server.cuts.includes(server.frames++)) return socket.close(1011);
        socket.send(typeof frame === "string" ? frame : JSON.stringify(frame));
        await nextTask();
      }
    }
    socket.on("message", (data) => {
      work = work.then(() => handle(JSON.parse(String(data))));
    });
  });
  return server;
}
