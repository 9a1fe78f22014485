import {
  DiscoveryMessage,
  endsTurn,
  type FlowMessages,
  type FlowName,
  isBusyError,
  PlatformMessage,
  SearchMessage,
  safeParseServerMessage,
  type TurnRequest,
} from "@aislewire/protocol";

export type Frame = FlowMessages[FlowName];
export type Frames = Iterable<Frame> | AsyncIterable<Frame>;

export interface QueuedScript {
  /** Null answers any flow. */
  flow: FlowName | null;
  times: number;
  /** Set on a script that answers only this search. */
  query?: string | undefined;
  frames(request: TurnRequest): Frames;
}

const SCHEMAS = { search: SearchMessage, discovery: DiscoveryMessage, platform: PlatformMessage };

export function checkFlow(flow: FlowName): void {
  if (Object.hasOwn(SCHEMAS, flow)) return;
  throw new TypeError(`The flow must be "search", "discovery" or "platform", not ${JSON.stringify(flow)}.`);
}

export function checkFrame(flow: FlowName, frame: Frame, position: number): void {
  const place = `Frame ${position} of the ${flow} script`;
  const strict = SCHEMAS[flow].safeParse(frame);
  if (!strict.success) {
    // The reader's messages are the better ones, but it lets pass some frames that no server should write.
    const read = safeParseServerMessage(frame, flow);
    const field = strict.error.issues[0]?.path.join(".");
    const cause =
      field === "type" ? `a ${flow} has no frame of type "${frame.type}"` : `${field} is not valid`;
    throw new TypeError(
      `${place} is invalid: ${read.success || field === "type" ? cause : read.error.message}`,
    );
  }
  if (isBusyError(frame))
    throw new TypeError(`${place} is the busy error. Use hold() to keep the server busy.`);
}

export function checkFrames(flow: FlowName, frames: readonly Frame[]): void {
  frames.forEach((frame, position) => {
    checkFrame(flow, frame, position);
    if (position < frames.length - 1 && endsTurn(frame, { handoff: false })) {
      throw new TypeError(
        `Frame ${position} of the ${flow} script, "${frame.type}", ends the turn. Script what follows it with another call.`,
      );
    }
  });
}

/** The scripts that wait for their turns. */
export class Scripts {
  private readonly queue: QueuedScript[] = [];

  add(script: QueuedScript): void {
    this.queue.push(script);
  }

  /** The turn was cut short. It may as well have been cancelled, so another search must not get its script. */
  giveBack(script: QueuedScript, query: string | undefined): void {
    this.queue.unshift({ ...script, times: 1, query });
  }

  next(flow: FlowName, query?: string): QueuedScript | undefined {
    return this.queue.find(
      (script) => script.times > 0 && (script.flow ?? flow) === flow && (script.query ?? query) === query,
    );
  }
}
