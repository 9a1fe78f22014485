import { BUSY_MESSAGE } from "./codes.js";

/** The fields that the turn rule reads. Any server frame fits, parsed or not. */
export interface TurnFrame {
  type: string;
  status?: unknown;
  platform_id?: unknown;
  content?: unknown;
  error_code?: unknown;
}

/** Whether a frame refuses a request because another is running. A guide-only server sends no code. */
export function isBusyError(frame: TurnFrame): boolean {
  return frame.type === "error" && (frame.error_code === "BUSY" || frame.content === BUSY_MESSAGE);
}

/**
 * Whether a frame is the last of its turn. `handoff` says that the platform flow asked for a handoff,
 * in this request or in the `resolve_platform` before it. The busy error ends nothing: it answers a
 * refused request, and the running turn goes on.
 */
export function endsTurn(frame: TurnFrame, state: { handoff: boolean }): boolean {
  switch (frame.type) {
    case "done":
    case "question":
    case "interface_clarification":
      return true;
    case "error":
      return !isBusyError(frame);
    case "status":
      return frame.status === "no_product_type";
    case "platform_resolved":
      return !state.handoff || frame.platform_id == null;
    default:
      return false;
  }
}
