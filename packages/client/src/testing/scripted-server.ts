import type { IncomingMessage } from "node:http";
import type { WebSocket } from "ws";
import { type Json, serve } from "./loopback.js";

class Inbox<Item> {
  readonly all: Item[] = [];
  #taken = 0;
  #wake = (): void => {};

  put(item: Item): void {
    this.all.push(item);
    this.#wake();
  }

  async take(): Promise<Item> {
    for (;;) {
      const item = this.all[this.#taken];
      if (item !== undefined) {
        this.#taken++;
        return item;
      }
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }
}

/** One socket, whose turns the test writes frame by frame. */
export class Peer {
  readonly url: URL;
  readonly closed: Promise<number>;
  readonly pings = new Inbox<Json>();
  readonly requests = new Inbox<Json>();
  /** Set it to stop answering pings. */
  mute = false;

  constructor(
    readonly socket: WebSocket,
    readonly handshake: IncomingMessage,
  ) {
    this.url = new URL(handshake.url ?? "", "ws://server.test");
    this.closed = new Promise((resolve) => socket.on("close", resolve));
    socket.on("message", (data) => {
      const frame: Json = JSON.parse(String(data));
      if (frame.type === "ping" && !this.mute) this.send({ type: "pong" });
      (frame.type === "ping" ? this.pings : this.requests).put(frame);
    });
  }

  get sessionId(): string {
    return decodeURIComponent(this.url.pathname.split("/").at(-1) ?? "");
  }

  send(...frames: (Json | string)[]): void {
    for (const frame of frames) this.socket.send(typeof frame === "string" ? frame : JSON.stringify(frame));
  }

  /** Waits for a request, and answers it with an `attempt` and these frames. */
  async reply(frames: (Json | string)[], attempt: Json = {}): Promise<Json> {
    const request = await this.requests.take();
    this.send(
      { type: "attempt", request_id: request.request_id, attempt_id: "a", from: 0, ...attempt },
      ...frames,
    );
    return request;
  }
}

export interface ScriptedServer {
  url: string;
  peers: Inbox<Peer>;
}

/** A server that says `hello`, unless that is null, answers pings, and leaves the rest to the test. */
export async function scriptedServer(
  hello: Json | null = {},
  accept?: (peer: Peer) => void,
  admit?: (url: string) => boolean,
): Promise<ScriptedServer> {
  const peers = new Inbox<Peer>();
  const url = await serve((socket, handshake) => {
    const peer = new Peer(socket, handshake);
    const features = ["resume", "cancel", "notice", "clear_platform"];
    if (hello && peer.url.searchParams.has("ext"))
      peer.send({ type: "hello", protocol_version: 1, features, auth: "none", ...hello });
    accept?.(peer);
    peers.put(peer);
  }, admit);
  return { url, peers };
}

export const token = (content: string): Json => ({ type: "token", content });
export const DONE: Json = { type: "done" };
