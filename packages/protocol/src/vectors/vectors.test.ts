import { describe, expect, it } from "vitest";
import {
  endsTurn,
  isBusyError,
  parseClientMessage,
  parseServerMessage,
  safeParseClientMessage,
  safeParseServerMessage,
} from "../index.js";
import { clientFrames, serverFrames } from "../json-schema/definitions.js";
import { invalid } from "./invalid.js";
import { transcripts } from "./transcripts.js";
import { valid } from "./valid.js";

const parsers = { client: safeParseClientMessage, server: safeParseServerMessage };

describe("valid vectors", () => {
  it.each(valid)("$sender: $name parses and loses nothing", ({ sender, frame }) => {
    expect(parsers[sender](JSON.stringify(frame))).toEqual({ success: true, data: frame });
  });

  it.each([
    ["client", clientFrames],
    ["server", serverFrames],
  ])("cover every frame of a %s", (sender, frames) => {
    const covered = valid.filter((vector) => vector.sender === sender).map((vector) => vector.definition);
    expect(new Set(covered)).toEqual(new Set(Object.keys(frames)));
  });
});

describe("invalid vectors", () => {
  it.each(invalid)("$sender: $name is refused for its reason", ({ sender, frame, path, reason }) => {
    const result = parsers[sender](JSON.stringify(frame));
    expect(result.success ? null : [result.error.path, result.error.message]).toEqual([path, reason]);
  });
});

describe.each(transcripts)("$name", ({ steps }) => {
  const frames = steps.filter((step) => step.event === "frame");

  it("marks the frames that the turn rule ends a turn with", () => {
    let handoff = false;
    for (const { sender, frame, ends_turn } of frames) {
      if (sender === "server") expect(endsTurn(parseServerMessage(frame), { handoff })).toBe(ends_turn);
      else if (parseClientMessage(frame).type === "resolve_platform") handoff = "handoff_target" in frame;
    }
    expect(frames.at(-1)?.ends_turn).toBe(true);
  });

  it("counts frames and joins tokens as a client must", () => {
    let seen = { attempt_id: "", count: 0 };
    let text = "";
    for (const { sender, frame } of frames) {
      if (sender === "client") expect(frame.seen ?? seen).toEqual(seen);
      else if (frame.type === "attempt") {
        if (frame.attempt_id !== seen.attempt_id)
          [seen, text] = [{ attempt_id: `${frame.attempt_id}`, count: 0 }, ""];
        expect(frame.from).toBe(seen.count);
      } else if (!["hello", "pong", "notice"].includes(frame.type) && !isBusyError(frame)) {
        seen.count++;
        if (frame.type === "token") text += frame.content;
        if (frame.type === "answer") expect(frame.content).toBe(text);
      }
    }
  });
});
