import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { CloseCode } from "@aislewire/protocol";
import { type Server, WebSocketServer } from "ws";
import type { User } from "../agents/agent.js";
import type { Limits } from "../config/limits.js";
import type { Engine } from "../engine/engine.js";
import type { SocketTarget } from "../engine/options.js";
import { parseSocketTarget } from "../engine/socket-target.js";
import { type Denial, isDenial } from "../gate/denial.js";
import type { Gate } from "../gate/gate.js";
import type { Reporter } from "../ops/reporter.js";
import { AcceptedWebSocket, ClientSocket, type SocketHost } from "./client-socket.js";
import { destroyOnError, refuseUpgrade } from "./upgrades.js";

const RESTARTING: Denial = {
  kind: "draining",
  code: CloseCode.RESTARTING,
  reason: "The server is restarting",
};

type Admission = { target: SocketTarget; user: User | null } | Denial;

/** Takes handshakes through the gate, and hands the sockets that pass to the engine. */
export class Sockets implements SocketHost {
  readonly maxBufferedBytes: number;
  readonly maxFrameBytes: number;
  private readonly server: Server<typeof AcceptedWebSocket>;
  private readonly open = new Set<ClientSocket>();
  private readonly waiting = new Set<Duplex>();
  private emptied: (() => void) | null = null;

  constructor(
    private readonly engine: Engine,
    private readonly gate: Gate,
    private readonly reporter: Reporter,
    limits: Limits,
    closeTimeoutMs: number,
  ) {
    this.maxBufferedBytes = limits.maxBufferedBytes;
    this.maxFrameBytes = limits.maxFrameBytes;
    const options = {
      noServer: true,
      clientTracking: false,
      perMessageDeflate: false,
      maxPayload: limits.maxFrameBytes,
      closeTimeout: closeTimeoutMs,
      WebSocket: AcceptedWebSocket,
    };
    this.server = new WebSocketServer(options);
  }

  /** False, with the socket untouched, when the path is none of the endpoints. */
  handleUpgrade(request: IncomingMessage, raw: Duplex, head: Buffer): boolean {
    const target = parseSocketTarget(request.url ?? "");
    if (target === null) return false;
    // Nothing reads from the socket until the checks are over, so frames that come early wait in it.
    raw.on("error", destroyOnError);
    this.waiting.add(raw);
    this.admit(request, raw, head, "code" in target ? { ...target, kind: "bad_url" } : target)
      .catch((error: unknown) => {
        this.reporter.failed(error, { source: "handshake" });
        raw.destroy();
      })
      .finally(() => this.waiting.delete(raw));
    return true;
  }

  refused(kind: string, socket: ClientSocket): void {
    this.reporter.denied(kind, { connection: socket.connection?.id, address: socket.address });
  }

  closed(socket: ClientSocket): void {
    this.open.delete(socket);
    if (socket.seat) this.gate.seats.release(socket.seat);
    if (socket.connection) {
      socket.connection.closed();
      this.reporter.log.debug({ connection: socket.connection.id }, "connection closed");
    }
    if (this.open.size === 0) this.emptied?.();
  }

  /** Resolves when every socket is gone. ws destroys those whose clients do not confirm the close. */
  async close(): Promise<void> {
    this.server.close();
    for (const raw of this.waiting) raw.destroy();
    if (this.open.size === 0) return;
    await new Promise<void>((resolve) => {
      this.emptied = resolve;
      for (const socket of this.open) socket.close(RESTARTING.code, RESTARTING.reason);
    });
  }

  private async admit(
    request: IncomingMessage,
    raw: Duplex,
    head: Buffer,
    target: SocketTarget | Denial,
  ): Promise<void> {
    const address = this.gate.addressOf(request);
    const delayMs = await this.gate.floodDelayMs(address);
    if (delayMs > 0) {
      this.reporter.denied("connection_rate", { address });
      const message = "Too many new connections from this address (connectionsPerIpPerMinute).";
      return refuseUpgrade(raw, 429, message, { "Retry-After": Math.ceil(delayMs / 1000) });
    }
    const admission = await this.check(request, target);
    raw.off("error", destroyOnError);
    this.server.handleUpgrade(request, raw, head, (ws) => this.accept(ws, raw, address, admission));
  }

  private async check(request: IncomingMessage, target: SocketTarget | Denial): Promise<Admission> {
    if (isDenial(target)) return target;
    const user = await this.gate.identify(request, target);
    return isDenial(user) ? user : { target, user };
  }

  /** A browser cannot read an HTTP refusal, so a socket is refused by accepting it and closing it with a reason. */
  private accept(ws: AcceptedWebSocket, raw: Duplex, address: string, admission: Admission): void {
    const socket = new ClientSocket(ws, raw, this, address, isDenial(admission) ? null : admission.user);
    this.open.add(socket);
    const denial = isDenial(admission) ? admission : this.seat(socket, admission.target);
    if (!denial) return;
    this.reporter.denied(denial.kind, { address, detail: denial.reason.slice(0, 200) });
    socket.close(denial.code, denial.reason);
  }

  private seat(socket: ClientSocket, target: SocketTarget): Denial | null {
    if (this.engine.draining) return RESTARTING;
    const seat = this.gate.seats.take(socket.address, socket.user?.id ?? null);
    if (isDenial(seat)) return seat;
    socket.seat = seat;
    socket.connection = this.engine.open(socket, target, socket);
    this.reporter.opened(socket.connection.id, target, socket.address);
    return null;
  }
}
