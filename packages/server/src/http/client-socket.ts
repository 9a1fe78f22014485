import type { Duplex } from "node:stream";
import { WebSocket } from "ws";
import type { User } from "../agents/agent.js";
import type { Connection, Peer, Socket } from "../engine/options.js";
import type { Seat } from "../gate/seats.js";
import { closeReason, textFrame } from "./wire-format.js";

/** What all of a server's sockets share, so that none of them needs a closure. */
export interface SocketHost {
  readonly maxBufferedBytes: number;
  readonly maxFrameBytes: number;
  refused(kind: string, socket: ClientSocket): void;
  closed(socket: ClientSocket): void;
}

/** A long burst goes out in pieces of this size, so that its first frames do not wait for its last. */
const MAX_BATCH_BYTES = 32 * 1024;

const settled = Promise.resolve();
let unflushed: ClientSocket[] = [];

function flushAll(): void {
  const sockets = unflushed;
  unflushed = [];
  for (const socket of sockets) socket.flush();
}

/** A tick queued from a microtask runs once all microtasks are done: after a whole burst, and before any I/O. */
function flushAfterMicrotasks(): void {
  process.nextTick(flushAll);
}

/** ws makes its sockets from this class, which ties each one to ours. */
export class AcceptedWebSocket extends WebSocket {
  owner: ClientSocket | null = null;

  /** ws closes by itself too, on a protocol error or to answer a close. Our frames must go out first. */
  override close(code?: number, reason?: string | Buffer): void {
    this.owner?.flush();
    super.close(code, reason ?? (code === 1009 ? this.owner?.tooLarge() : undefined));
  }
}

function ownerOf(ws: WebSocket): ClientSocket | null {
  return ws instanceof AcceptedWebSocket ? ws.owner : null;
}

function onMessage(this: WebSocket, data: WebSocket.RawData, isBinary: boolean): void {
  if (this.readyState === WebSocket.OPEN)
    ownerOf(this)?.connection?.receive(isBinary ? null : data.toString());
}

function onClose(this: WebSocket): void {
  const owner = ownerOf(this);
  owner?.host.closed(owner);
}

/** ws has begun to close the socket with the fitting code. */
function onError(this: WebSocket, error: Error): void {
  const tooLarge = "code" in error && error.code === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH";
  const owner = ownerOf(this);
  owner?.host.refused(tooLarge ? "frame_size" : "bad_websocket_frame", owner);
}

/**
 * The engine's view of one WebSocket. The frames of one tick leave in one write, which is most of what makes a
 * stream cheap. They bypass ws's sender, which is safe because without compression it never holds anything back.
 */
export class ClientSocket implements Socket, Peer {
  connection: Connection | null = null;
  seat: Seat | null = null;
  /** Encoded frames, one character a byte. */
  private batch = "";

  constructor(
    private readonly ws: AcceptedWebSocket,
    private readonly raw: Duplex,
    readonly host: SocketHost,
    readonly address: string,
    readonly user: User | null,
  ) {
    ws.owner = this;
    ws.on("message", onMessage).on("close", onClose).on("error", onError);
  }

  send(text: string): void {
    if (this.batch === "" && unflushed.push(this) === 1) settled.then(flushAfterMicrotasks);
    this.batch += textFrame(text);
    if (this.batch.length >= MAX_BATCH_BYTES) this.flush();
  }

  flush(): void {
    const { batch } = this;
    if (batch === "") return;
    this.batch = "";
    if (this.ws.readyState !== WebSocket.OPEN) return;
    if (this.raw.writableLength <= this.host.maxBufferedBytes) {
      this.raw.write(batch, "latin1");
      return;
    }
    // A close frame would only queue behind what the client is not reading.
    this.host.refused("slow_reader", this);
    this.terminate();
  }

  close(code: number, reason: string): void {
    this.ws.close(code, closeReason(reason));
  }

  terminate(): void {
    this.ws.terminate();
  }

  tooLarge(): string {
    return `The frame is too large (maxFrameBytes is ${this.host.maxFrameBytes})`;
  }
}
