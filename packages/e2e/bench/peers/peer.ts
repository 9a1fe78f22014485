import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { setImmediate as nextLoopTurn } from "node:timers/promises";

export type Workload = "burst" | "paced" | "single";
export type Frame = { type: "token" | "answer"; content: string };

export const TOKENS = 200;
const WORDS = [
  "Based ",
  "on ",
  "your ",
  "needs, ",
  "these ",
  "lightweight ",
  "trail ",
  "shoes ",
  "grip ",
  "well. ",
];
const REPLY = "x".repeat(600 - JSON.stringify({ type: "answer", content: "" }).length);

/** The one generator that every peer serves. */
export async function* generate(workload: string): AsyncGenerator<Frame> {
  if (workload === "single") {
    yield { type: "answer", content: REPLY };
    return;
  }
  for (let index = 0; index < TOKENS; index++) {
    if (workload === "paced") await nextLoopTurn();
    yield { type: "token", content: WORDS[index % WORDS.length] ?? "" };
  }
}

/** The generator's only frame, for peers that have a cheaper way to give a single reply. */
export async function generateReply(): Promise<Frame | undefined> {
  return (await generate("single").next()).value;
}

/** Runs one turn, and resolves with the number of generated frames that arrived. */
export type Turn = (workload: Workload) => Promise<number>;

export interface Peer {
  /** `variant` is a store for Aislewire, "corked" for ws, and "recovery" for Socket.IO. */
  serve(server: Server, variant: string): Promise<void> | void;
  connect(url: string): Promise<Turn>;
}

export async function listen(peer: Peer, variant: string): Promise<string> {
  const server = createServer();
  await peer.serve(server, variant);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  return `ws://127.0.0.1:${typeof address === "object" ? address?.port : ""}`;
}

export const peers = {
  aislewire: () => import("./aislewire.js"),
  ws: () => import("./raw-ws.js"),
  "socket.io": () => import("./socket-io.js"),
  trpc: () => import("./trpc.js"),
  "graphql-ws": () => import("./graphql-ws.js"),
};
export type PeerName = keyof typeof peers;
