import { CloseCode, type HelloFrame, MAX_QUERY_LENGTH, PROTOCOL_VERSION } from "@aislewire/protocol";
import { RESTARTING } from "./error-frames.js";
import { parseNodeMessage } from "./node-message.js";
import type { Connection, EngineOptions, NoticeTarget, Peer, Socket, SocketTarget } from "./options.js";
import { Roster } from "./roster.js";
import { Runtime } from "./runtime.js";
import { SessionSocket, type SocketServices } from "./session-socket.js";
import { checkOwner } from "./socket-auth.js";
import { Turns } from "./turns.js";
import type { Website } from "./website.js";

/** How long a drain that has reached its deadline waits for the store to free the leases. */
const RELEASE_GRACE_MS = 1000;

function helloOf({ options: { auth }, limits, timings }: Runtime): HelloFrame {
  const rate = limits.messagesPerSecond;
  return {
    type: "hello",
    protocol_version: PROTOCOL_VERSION,
    features: ["resume", "cancel", "notice", "clear_platform", ...(auth ? ["auth"] : [])],
    limits: {
      max_frame_bytes: limits.maxFrameBytes,
      max_query_length: MAX_QUERY_LENGTH,
      max_metadata_bytes: limits.maxMetadataBytes,
      max_metadata_depth: limits.maxMetadataDepth,
      turn_timeout_ms: timings.turnTimeoutMs,
      idle_timeout_ms: timings.idleTimeoutMs,
      ...(rate !== null && { messages_per_second: rate }),
    },
    auth: auth ? (auth.required ? "required" : "optional") : "none",
  };
}

/** Serves the protocol on any socket that an adapter hands it. It uses nothing of Node. */
export class Engine {
  private readonly runtime: Runtime;
  private readonly services: SocketServices;
  private readonly hello: string;
  private readonly unsubscribe: () => void;
  private timer: ReturnType<typeof setInterval> | undefined;
  private onIdle: (() => void) | null = null;
  private drained: Promise<void> | null = null;
  private opened = 0;

  constructor(options: EngineOptions) {
    const runtime = new Runtime(options);
    const roster = new Roster(runtime);
    const turns = new Turns(runtime, () => this.onIdle?.());
    this.runtime = runtime;
    this.services = { runtime, roster, turns };
    this.hello = JSON.stringify(helloOf(runtime));
    this.unsubscribe = options.store.subscribe(runtime.node, (text) => {
      const message = parseNodeMessage(text);
      if (message && "attemptId" in message) turns.receive(message);
      else if (message) roster.receive(message);
    });
  }

  get draining(): boolean {
    return this.runtime.draining;
  }

  open(socket: Socket, target: SocketTarget, peer: Peer): Connection {
    const connection = new SessionSocket(this.services, ++this.opened, socket, target, peer);
    if (this.draining) {
      restart(connection);
      return connection;
    }
    this.services.roster.sockets.add(connection);
    this.timer ??= this.startSweep();
    if (connection.extended) connection.send(this.hello);
    if (peer.user || (connection.extended && !this.runtime.options.auth?.required))
      void checkOwner(this.runtime, connection);
    return connection;
  }

  website(code: string): Website | undefined {
    return this.runtime.websites.get(this.runtime.keyOf(code));
  }

  /** Adds a website, or replaces the one with its code. Running turns keep the one they began with. */
  setWebsite(website: Website): void {
    this.runtime.setWebsite(website);
  }

  /** Rejects when the store is down, since the other nodes are then not told. */
  notify(target: NoticeTarget, topic: string, data?: unknown): Promise<void> {
    return this.services.roster.notify(target, topic, data);
  }

  async ready(): Promise<boolean> {
    if (this.draining) return false;
    return this.runtime.options.store.ping().then(
      () => true,
      () => false,
    );
  }

  /** Closes each socket once its turn is over. Turns that miss the deadline are left to other nodes. */
  drain(deadlineMs: number): Promise<void> {
    this.drained ??= this.finishTurns(deadlineMs);
    return this.drained;
  }

  private async finishTurns(deadlineMs: number): Promise<void> {
    const { roster, turns } = this.services;
    this.runtime.draining = true;
    for (const socket of roster.sockets) if (!socket.delivery) restart(socket);
    for (const delivery of turns.waiting) delivery.wake();
    await this.idle(deadlineMs);
    for (const attempt of turns.running.values()) attempt.giveUp(RESTARTING);
    await this.idle(RELEASE_GRACE_MS);
    for (const socket of roster.sockets) restart(socket);
    clearInterval(this.timer);
    this.unsubscribe();
  }

  private async idle(timeoutMs: number): Promise<void> {
    const { running, waiting } = this.services.turns;
    if (running.size + waiting.size === 0) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, timeoutMs);
      this.onIdle = () => {
        if (running.size + waiting.size > 0) return;
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** One timer serves every heartbeat, lease and deadline, and stops when there are none. */
  private startSweep(): ReturnType<typeof setInterval> {
    const { roster, turns } = this.services;
    const { timings, options } = this.runtime;
    const shortest = Math.min(...Object.values(timings), options.auth?.timeoutMs ?? Infinity);
    const timer = setInterval(
      () => {
        const now = performance.now();
        for (const attempt of turns.running.values()) attempt.tick(now);
        for (const socket of roster.sockets) socket.tick(now);
        if (roster.sockets.size + turns.running.size + turns.waiting.size > 0) return;
        clearInterval(timer);
        this.timer = undefined;
      },
      Math.min(shortest / 8, 1000),
    );
    if (typeof timer === "object") timer.unref();
    return timer;
  }
}

function restart(socket: SessionSocket): void {
  socket.close(CloseCode.RESTARTING, "The server is restarting");
}
