/** `warn` is for what the protocol leaves open but clients may trip over. Only `fail` fails a run. */
export type Status = "pass" | "fail" | "warn" | "skip";

/** Ends a rule with any status but `pass`. */
export class Finding extends Error {
  constructor(
    readonly status: Exclude<Status, "pass">,
    message: string,
    /** The offending frame. */
    readonly frame?: unknown,
  ) {
    super(message);
  }
}

export class TimedOut extends Finding {
  constructor(message: string, frame?: unknown) {
    super("fail", message, frame);
  }
}

/** The server refused the handshake, or closed the socket. */
export class Closed extends Finding {
  constructor(
    /** A close code, or the HTTP status of a refused handshake. */
    readonly code: number,
    message: string,
    frame?: unknown,
  ) {
    super("fail", message, frame);
  }
}

/** A ping got an error, which is how some servers explain a refusal before they close. */
export class PingRefused extends Finding {
  constructor(frame: unknown) {
    super("fail", "a ping got an error", frame);
  }
}

export function must(holds: unknown, problem: string, frame?: unknown): asserts holds {
  if (!holds) throw new Finding("fail", problem, frame);
}

export function should(holds: unknown, problem: string, frame?: unknown): void {
  if (!holds) throw new Finding("warn", problem, frame);
}

export function skipUnless(holds: unknown, reason: string): asserts holds {
  if (!holds) throw new Finding("skip", reason);
}
