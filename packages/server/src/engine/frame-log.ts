import { TurnError } from "../agents/turn-error.js";
import type { Delivery } from "./delivery.js";
import type { AgentFrame } from "./router.js";
import type { Runtime } from "./runtime.js";

/** The frames of a running attempt, each serialised once, and everyone who is listening to them. */
export class FrameLog {
  readonly frames: string[] = [];
  followers: Delivery[] = [];
  private nodes: Set<string> | null = null;
  private length = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly attemptId: string,
  ) {}

  /** Throws when the frame makes the turn too long to store. */
  serialise(frame: AgentFrame): string {
    const text = JSON.stringify(frame);
    this.length += text.length;
    const { maxTurnLength } = this.runtime.limits;
    if (this.length > maxTurnLength) {
      throw new TurnError("INTERNAL", `The answer is longer than the limit of ${maxTurnLength} characters`);
    }
    return text;
  }

  append(text: string): void {
    const start = this.frames.push(text) - 1;
    for (const follower of this.followers) follower.push(text);
    if (this.nodes) for (const node of this.nodes) this.relay(node, start);
  }

  follow(delivery: Delivery): void {
    this.followers = [...this.followers.filter((follower) => !follower.over), delivery];
    delivery.offer(this.attemptId, 0, this.frames);
  }

  /** Another node asks again and again from where it is, which mends any message that was lost. */
  attach(node: string, from: number): void {
    this.nodes ??= new Set();
    this.nodes.add(node);
    this.relay(node, Math.min(from, this.frames.length));
  }

  /** Other nodes take the last frame from the store: this only spares them the wait for their next look. */
  end(): void {
    if (this.nodes)
      for (const node of this.nodes) this.runtime.tell(node, { kind: "ended", attemptId: this.attemptId });
  }

  private relay(node: string, start: number): void {
    this.runtime.tell(node, {
      kind: "frames",
      attemptId: this.attemptId,
      start,
      frames: this.frames.slice(start),
    });
  }
}
