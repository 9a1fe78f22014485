// Every example frame of the integration guide parses, and each of the client's works on the demo shop.
import assert from "node:assert/strict";
import { on, once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type ClientMessage, endsTurn, parseClientMessage, parseServerMessage } from "@aislewire/protocol";
import { createServer, demoCatalog } from "@aislewire/server";
import { WebSocket } from "ws";
import { available } from "../../src/programs.js";
import { Tally } from "../tally.js";
import { root } from "./run.js";

const RESULTS: Record<string, string[]> = {
  ping: ["pong"],
  query: ["answer", "products"],
  start: ["question"],
  answer: ["question"],
  resume: ["resumed", "question"],
  evaluate_fit: ["fit_evaluation"],
  resolve_platform: ["interface_clarification"],
  select_interfaces: ["platform_resolved", "question"],
};

/** Sends the requests on a new session, and gives the types of the frames that answer the last. */
async function lastTurn(url: string, requests: ClientMessage[]): Promise<string[]> {
  const socket = new WebSocket(`${url}/ws/unified/${crypto.randomUUID()}`);
  const messages = on(socket, "message", { signal: AbortSignal.timeout(30_000) });
  await once(socket, "open");
  const handoff = requests.some((request) => "handoff_target" in request);
  let types: string[] = [];
  for (const request of requests) {
    types = [];
    socket.send(JSON.stringify(request));
    for (let over = false; !over; ) {
      const frame = parseServerMessage(String((await messages.next()).value[0]));
      assert(frame.type !== "error" && !(frame.type === "resumed" && frame.reason), JSON.stringify(frame));
      types.push(frame.type);
      over = frame.type === "pong" || endsTurn(frame, { handoff });
    }
  }
  socket.close();
  return types;
}

const path = join(root, "../shared/spec/guide-frames.json");
const tally = new Tally();
if (available("../shared/spec/guide-frames.json", existsSync(path))) {
  const guide: Record<"client" | "server", unknown[]> = JSON.parse(readFileSync(path, "utf8"));
  await tally.step(`${guide.client.length + guide.server.length} frames parse and lose nothing`, () => {
    assert.deepEqual(guide.client.map(parseClientMessage), guide.client);
    for (const frame of guide.server) assert.deepEqual(parseServerMessage(frame), frame);
  });
  const server = await createServer({ websites: [{ code: "https://example.com/", catalog: demoCatalog }] });
  const { url } = await server.listen({ port: 0 });
  const requests = guide.client.map(parseClientMessage);
  for (const [index, request] of requests.entries()) {
    // These two reply to a question, which the nearest request before them that opens a flow brings up.
    const replies = request.type === "answer" || request.type === "select_interfaces";
    const opener = requests
      .slice(0, replies ? index : 0)
      .findLast(
        (earlier) => ["start", "resolve_platform"].includes(earlier.type) && !("first_answer" in earlier),
      );
    await tally.step(`client frame ${index + 1} (${request.type}) works on the demo shop`, async () => {
      const types = await lastTurn(url, opener ? [opener, request] : [request]);
      assert(
        RESULTS[request.type]?.every((type) => types.includes(type)),
        `It got: ${types.join(", ")}`,
      );
    });
  }
  await server.close();
}
tally.end();
