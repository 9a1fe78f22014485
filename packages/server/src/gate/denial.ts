import type { Refusal } from "../engine/options.js";

/** A refusal with the fixed word under which logs and metrics count it. */
export interface Denial extends Refusal {
  kind: string;
}

export function isDenial(value: object | null): value is Denial {
  return value !== null && "kind" in value;
}
