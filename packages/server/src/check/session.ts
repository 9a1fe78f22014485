import { setTimeout as delay } from "node:timers/promises";
import { endsTurn, type HelloFrame, isBusyError } from "@aislewire/protocol";
import { must, PingRefused } from "./finding.js";
import { readFrame } from "./read-frame.js";
import { type Frame, Turn } from "./turn.js";
import type { Wire } from "./wire.js";

const EXTENSION_FRAMES = ["hello", "attempt", "authenticated", "notice"];
const OUTSIDE_TURNS = ["ping", "pong", "notice"];
const BUSY_RETRIES = 5;

/** Speaks the protocol over a wire, as tolerantly as a client must. */
export class Session {
  hello: HelloFrame | null = null;
  #mayGetStrayDone = false;

  constructor(
    readonly id: string,
    readonly wire: Wire,
    private readonly asksForExtensions: boolean,
    /** When the wait that begins now must end. */
    private readonly deadline: () => number,
  ) {}

  /** The next frame of any kind. */
  async next(awaited: string, deadline = this.deadline()): Promise<Frame> {
    const frame = readFrame(await this.wire.read(deadline, awaited), this.hello !== null);
    const allowed = this.asksForExtensions || !EXTENSION_FRAMES.includes(frame.type);
    must(allowed, "an extension's frame came on a socket that did not ask for them", frame);
    if (frame.type === "hello") this.hello = frame;
    return frame;
  }

  /** Reads on to the next frame that `wanted` accepts. */
  async until(
    awaited: string,
    wanted: (frame: Frame) => boolean,
    deadline = this.deadline(),
  ): Promise<Frame> {
    for (;;) {
      const frame = await this.next(awaited, deadline);
      if (wanted(frame)) return frame;
    }
  }

  async ping(): Promise<void> {
    this.wire.send({ type: "ping" });
    const reply = await this.until("pong", ({ type }) => type === "pong" || type === "error");
    if (reply.type !== "pong") throw new PingRefused(reply);
  }

  /** Reads frames up to a turn's last, or up to a busy error. */
  async readTurn(handoff = false): Promise<Turn> {
    const deadline = this.deadline();
    const frames: Frame[] = [];
    for (;;) {
      const frame = await this.next(frames.length > 0 ? "the turn's last frame" : "a reply", deadline);
      if (frame.type === "ping") this.wire.send({ type: "ping" });
      if (OUTSIDE_TURNS.includes(frame.type)) continue;
      const stray = this.#mayGetStrayDone && frame.type === "done";
      this.#mayGetStrayDone = false;
      if (stray) continue;
      frames.push(frame);
      if (isBusyError(frame)) return new Turn(frames);
      if (!endsTurn(frame, { handoff })) continue;
      this.#mayGetStrayDone = !this.hello && (frame.type === "error" || frame.type === "status");
      return new Turn(frames);
    }
  }

  /** Sends a request and reads its turn. It waits out a server that is rate-limiting, or not yet ready. */
  async ask(request: object | string, handoff = false): Promise<Turn> {
    for (let retries = 0; ; retries++) {
      this.wire.send(request);
      const turn = await this.readTurn(handoff);
      const error = turn.find("error");
      if (!error || retries === BUSY_RETRIES) return turn;
      if (!isBusyError(error) && !error.retryable && error.error_code !== "RATE_LIMITED") return turn;
      await delay(Math.min(error.retry_after_ms ?? 50 * 2 ** retries, 2000));
    }
  }
}
