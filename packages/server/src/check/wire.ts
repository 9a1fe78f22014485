import { WebSocket } from "ws";
import { Closed, Finding, TimedOut } from "./finding.js";
import { asReceived } from "./read-frame.js";

const MAX_RECEIVED_BYTES = 16 * 1024 * 1024;

/** One socket to the server under test, read one text frame at a time. */
export class Wire {
  readonly #socket: WebSocket;
  readonly #inbox: string[] = [];
  #receivedBytes = 0;
  #last: string | undefined;
  #end: Finding | null = null;
  #wake: (() => void) | null = null;

  constructor(url: string, headers: Record<string, string>) {
    this.#socket = new WebSocket(url, { headers, maxPayload: MAX_RECEIVED_BYTES });
    this.#socket.on("open", () => this.#wake?.());
    this.#socket.on("message", (data, binary) => {
      if (this.#end) return;
      const text = data.toString();
      this.#receivedBytes += Buffer.byteLength(text) + 64;
      if (binary) return this.#fail(new Finding("fail", "the server sent a binary frame"));
      if (this.#receivedBytes > MAX_RECEIVED_BYTES) {
        return this.#fail(new Finding("fail", "the server sent over 16 MiB on one socket", this.last));
      }
      this.#inbox.push(text);
      this.#wake?.();
    });
    this.#socket.on("unexpected-response", (_request, { statusCode = 0 }) =>
      this.#fail(new Closed(statusCode, `the handshake was refused with HTTP ${statusCode}`)),
    );
    this.#socket.on("error", (error: NodeJS.ErrnoException) =>
      this.#fail(new Closed(1006, `the connection failed: ${error.message || error.code}`)),
    );
    this.#socket.on("close", (code, reason) => {
      const why = reason.length > 0 ? ` ${JSON.stringify(reason.toString())}` : "";
      this.#fail(new Closed(code, `the server closed the socket with ${code}${why}`, this.last));
    });
  }

  get isOpen(): boolean {
    return this.#socket.readyState === WebSocket.OPEN;
  }

  /** The frame that was read last. */
  get last(): unknown {
    return this.#last === undefined ? undefined : asReceived(this.#last);
  }

  /** Waits for the handshake. Deadlines are `performance.now()` times. */
  async opened(deadline: number): Promise<void> {
    await this.#until(() => this.isOpen || this.#inbox.length > 0, deadline, "the handshake");
  }

  send(frame: object | string): void {
    if (this.isOpen) this.#socket.send(typeof frame === "string" ? frame : JSON.stringify(frame));
  }

  /** The next frame's text. `awaited` names it in the report of a timeout. */
  async read(deadline: number, awaited: string): Promise<string> {
    await this.#until(() => this.#inbox.length > 0, deadline, awaited);
    this.#last = this.#inbox.shift();
    return this.#last ?? "";
  }

  /** Closes politely, but does not let a server that never replies keep the process alive. */
  close(): void {
    this.#socket.close(1000);
    setTimeout(() => this.#socket.terminate(), 500).unref();
  }

  /** Drops the connection as a failing network does. */
  cut(): void {
    this.#socket.terminate();
  }

  #fail(finding: Finding): void {
    this.#end ??= finding;
    this.#socket.terminate();
    this.#wake?.();
  }

  async #until(ready: () => boolean, deadline: number, awaited: string): Promise<void> {
    for (;;) {
      const leftMs = deadline - performance.now();
      if (leftMs <= 0) throw new TimedOut(`timed out waiting for ${awaited}`, this.last);
      if (ready()) return;
      if (this.#end) throw this.#end;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, leftMs);
        this.#wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
  }
}
