export type Sender = "client" | "server";

/** A frame that every implementation must accept. */
export interface ValidVector {
  name: string;
  sender: Sender;
  /** The JSON Schema definition that it is an instance of. */
  definition: string;
  frame: Record<string, unknown>;
}

/** A frame that the schema refuses. */
export interface InvalidVector {
  name: string;
  sender: Sender;
  frame: unknown;
  /** The offending field; empty when it is the whole frame. */
  path: (string | number)[];
  /** As the TypeScript parser words it. Other implementations need not match the text. */
  reason: string;
}

export type Step =
  | { event: "open"; path: string }
  | { event: "close"; code: number }
  | { event: "frame"; sender: Sender; frame: { type: string; [field: string]: unknown }; ends_turn: boolean };

/** What one client sees of one session, in order. */
export interface Transcript {
  name: string;
  steps: Step[];
}
