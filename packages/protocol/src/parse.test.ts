import { describe, expect, it } from "vitest";
import {
  ProtocolError,
  parseClientMessage,
  parseServerMessage,
  safeParseClientMessage,
  safeParseServerMessage,
} from "./index.js";

describe("a refused frame", () => {
  it.each([
    ["{type: 'ping'}", "not_json"],
    ["", "not_json"],
    ['"ping"', "not_object"],
    [undefined, "not_object"],
    ['{"type":"checkout"}', "unknown_type"],
    ['{"type":"constructor"}', "unknown_type"],
    ['{"type":"__proto__"}', "unknown_type"],
    ["{}", "invalid_field"],
    ['{"type":"query"}', "invalid_field"],
  ])("%j is of kind %s", (input, kind) => {
    expect(safeParseClientMessage(input)).toMatchObject({ success: false, error: { kind } });
  });

  it("throws a ProtocolError from the throwing parsers", () => {
    expect(() => parseClientMessage({ type: "query" })).toThrow(ProtocolError);
    expect(() => parseServerMessage({ type: "token", content: 1 })).toThrow("content must be of type string");
  });

  it.each([{ type: "x".repeat(50_000) }, { type: "resume", answered_intents: { ["k".repeat(50_000)]: 1 } }])(
    "does not echo a long input",
    (frame) => {
      expect(() => parseClientMessage(frame)).toThrow(/^.{1,200}$/);
    },
  );

  it("names a field that fits no option of a union", () => {
    expect(() => parseClientMessage({ type: "start", category_id: true })).toThrow(
      "category_id is not valid",
    );
  });
});

describe("the two shapes of recommendations", () => {
  const related = { type: "recommendations", content: [] };
  const result = { type: "recommendations", products: [] };

  it("are each refused in the other flow", () => {
    expect(parseServerMessage(related, "search")).toEqual(related);
    expect(parseServerMessage(result, "discovery")).toEqual(result);
    expect(() => parseServerMessage(result, "search")).toThrow("content is required");
    expect(() => parseServerMessage(related, "platform")).toThrow("products is required");
  });

  it("are blamed for their own field when no flow is given", () => {
    expect(() => parseServerMessage({ ...result, products: 1 })).toThrow("products must be of type array");
    expect(() => parseServerMessage({ ...related, content: 1 })).toThrow("content must be of type array");
  });
});

it("takes another flow's frame for an unknown type, and the connection's in any flow", () => {
  const token = safeParseServerMessage({ type: "token", content: "a" }, "discovery");
  expect(token).toMatchObject({ error: { kind: "unknown_type" } });
  expect(parseServerMessage({ type: "pong" }, "discovery")).toEqual({ type: "pong" });
});

it("drops __proto__ keys, so that a frame cannot plant inherited fields", () => {
  const planted = '"__proto__":{"admin":true}';
  const frame = parseClientMessage(`{"type":"query","content":"a",${planted},"metadata":{${planted}}}`);
  expect(JSON.stringify(frame)).toBe('{"type":"query","content":"a","metadata":{}}');
  expect("admin" in frame).toBe(false);
});
