import { expect, it } from "vitest";
import { BUSY_MESSAGE, endsTurn, isBusyError, type TurnFrame } from "./index.js";

it.each<[TurnFrame, boolean, boolean]>([
  [{ type: "done" }, true, true],
  [{ type: "question" }, true, true],
  [{ type: "interface_clarification" }, true, true],
  [{ type: "status", status: "no_product_type" }, true, true],
  [{ type: "status", status: "questions_complete" }, false, false],
  [{ type: "error", content: "No such page" }, true, true],
  [{ type: "error", content: BUSY_MESSAGE }, false, false],
  [{ type: "error", content: "Einen Moment", error_code: "BUSY" }, false, false],
  [{ type: "platform_resolved", platform_id: 9 }, true, false],
  [{ type: "platform_resolved", platform_id: 0 }, true, false],
  [{ type: "platform_resolved", platform_id: null }, true, true],
  [{ type: "platform_resolved" }, true, true],
  [{ type: "discovery_question" }, false, false],
  [{ type: "recommendations" }, false, false],
  [{ type: "fit_evaluation" }, false, false],
  [{ type: "resumed" }, false, false],
  [{ type: "pong" }, false, false],
  [{ type: "confetti" }, false, false],
])("%j ends a turn: %s, and with a handoff: %s", (frame, plain, withHandoff) => {
  expect([endsTurn(frame, { handoff: false }), endsTurn(frame, { handoff: true })]).toEqual([
    plain,
    withHandoff,
  ]);
});

it("does not take a token with the busy text for the busy error", () => {
  expect(isBusyError({ type: "token", content: BUSY_MESSAGE })).toBe(false);
});
