import { endsTurn } from "@aislewire/protocol";
import type { User } from "../../agents/agent.js";
import type { Engine } from "../engine.js";
import type { Connection } from "../options.js";
import { parseSocketTarget } from "../socket-target.js";

export interface Frame {
  type: string;
  [field: string]: unknown;
}

/** The client's end of a socket, with no network between it and an engine, so that tests can own the clock. */
export class TestSocket {
  readonly frames: Frame[] = [];
  closedWith: { code: number; reason: string } | null = null;
  onFrame: ((frame: Frame) => void) | null = null;
  private readonly connection: Connection;
  private read = 0;
  private wake: (() => void) | null = null;

  constructor(engine: Engine, path: string, user: User | null = null) {
    const target = parseSocketTarget(path);
    if (!target || "code" in target) throw new Error(`${path} is not an endpoint.`);
    const send = (text: string): void => {
      const frame: Frame = JSON.parse(text);
      this.frames.push(frame);
      this.onFrame?.(frame);
      this.wake?.();
    };
    const close = (code: number, reason: string): void => {
      this.closedWith = { code, reason };
      this.wake?.();
    };
    this.connection = engine.open({ send, close }, target, { address: "127.0.0.1", user });
    if (this.frames[0]?.type === "hello") this.read = 1;
  }

  send(frame: object | string | null): this {
    this.connection.receive(frame === null || typeof frame === "string" ? frame : JSON.stringify(frame));
    return this;
  }

  cut(): void {
    this.connection.closed();
  }

  /** The frames that have not been read yet, up to the first that passes the test. */
  async until(test: (frame: Frame) => boolean): Promise<Frame[]> {
    for (;;) {
      const unread = this.frames.slice(this.read);
      const end = unread.findIndex(test) + 1;
      if (end > 0) {
        this.read += end;
        return unread.slice(0, end);
      }
      if (this.closedWith) throw new Error(`Closed with ${this.closedWith.code}: ${this.closedWith.reason}`);
      await this.change();
    }
  }

  /** Sends a request, if there is one, and reads to the end of the turn. */
  turn(request?: object | string | null, handoff = false): Promise<Frame[]> {
    if (request !== undefined) this.send(request);
    return this.until((frame) => endsTurn(frame, { handoff }));
  }

  async last(request?: object | string | null): Promise<Frame | undefined> {
    return (await this.turn(request)).at(-1);
  }

  async closeCode(): Promise<number> {
    while (!this.closedWith) await this.change();
    return this.closedWith.code;
  }

  private change(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }
}
