import type { ServerMessage } from "@aislewire/protocol";
import { must } from "./finding.js";

export type Frame = ServerMessage | { type: "unknown" };
export type FrameOf<Type extends Frame["type"]> = Extract<Frame, { type: Type }>;

/** The frames that answered one request. */
export class Turn {
  constructor(readonly frames: readonly Frame[]) {}

  get last(): Frame | undefined {
    return this.frames.at(-1);
  }

  all<Type extends Frame["type"]>(type: Type): FrameOf<Type>[] {
    return this.frames.filter((frame): frame is FrameOf<Type> => frame.type === type);
  }

  find<Type extends Frame["type"]>(type: Type): FrameOf<Type> | undefined {
    return this.all(type)[0];
  }

  /** The first frame of this type. The rule fails when there is none. */
  get<Type extends Frame["type"]>(type: Type): FrameOf<Type> {
    const frame = this.find(type);
    must(frame, `the turn ended with no ${type} frame`, this.last);
    return frame;
  }

  hasStatus(status: string): boolean {
    return this.all("status").some((frame) => frame.status === status);
  }

  /** Fails the rule unless the request was refused, with this code if one is given. */
  refused(code?: string): FrameOf<"error"> {
    must(this.last?.type === "error", "expected an error", this.frames[0]);
    must(!code || this.last.error_code === code, `expected error_code ${code}`, this.last);
    return this.last;
  }

  /** Fails the rule if the request was refused. */
  accepted(): this {
    must(this.last?.type !== "error", "a valid request got an error", this.last);
    return this;
  }
}
