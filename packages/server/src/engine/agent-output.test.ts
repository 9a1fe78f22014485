import { BUSY_MESSAGE } from "@aislewire/protocol";
import { expect, test } from "vitest";
import { TurnError } from "../agents/turn-error.js";
import { SHOP, testEngine } from "./testing/test-shop.js";
import { TestSocket } from "./testing/test-socket.js";
import { createWebsite } from "./website.js";

const query = { type: "query", content: "x", website_code: SHOP, current_page: "/a" };

function open(options) {
  const logged: string[] = [];
  const engine = testEngine({ ...options, observer: { failed: (error) => logged.push(String(error)) } });
  return { logged, socket: new TestSocket(engine, "/ws/unified/s") };
}

function throws(error: Error) {
  return () => {
    throw error;
  };
}

// Vitest fails the run on an unhandled rejection.
test.each([
  ["is an async function that throws", async () => throws(new Error("boom"))(), "boom"],
  ["is an async function that returns nothing", async () => {}, "must be a generator"],
  ["returns text", () => "Hello", "must be a generator"],
  ["returns one frame", () => ({ type: "done" }), "must be a generator"],
  ["yields a token without text", () => [{ type: "token", text: "a" }], "content is not a string"],
  ["throws the busy code", throws(new TurnError("BUSY", "No adviser is free")), "No adviser"],
  ["throws the busy text", throws(new TurnError("UNAVAILABLE", BUSY_MESSAGE)), BUSY_MESSAGE],
])("an agent that %s ends its turn, and the log says why", async (_name, search, cause) => {
  const { socket, logged } = open({ agents: { search } });
  expect(await socket.turn(query)).toMatchObject([{ type: "error", error_code: "INTERNAL" }]);
  expect(logged).toEqual([expect.stringContaining(cause)]);
});

test("an async function's frames are played", async () => {
  const { socket } = open({ agents: { search: async () => [{ type: "token", content: "a" }] } });
  expect(await socket.turn(query)).toEqual([{ type: "token", content: "a" }, { type: "done" }]);
});

test("a TurnError from another copy of the package reaches the shopper", async () => {
  const error = Object.assign(new Error("Later"), { name: "TurnError", code: "RATE_LIMITED" });
  const { socket } = open({ agents: { search: throws(error) } });
  expect(await socket.last(query)).toMatchObject({ error_code: "RATE_LIMITED", content: "Later" });
});

test.each([
  ["is async", async () => throws(new Error("boom"))()],
  ["names no agent of a page", () => "search"],
])("a pageKind that %s fails a start, says why, and is not asked about a query", async (_name, pageKind) => {
  const { socket, logged } = open({ websites: [createWebsite({ code: SHOP, pageKind })] });
  expect(await socket.last(query)).toEqual({ type: "done" });
  expect(await socket.last({ type: "start", current_page: "/a" })).toMatchObject({ error_code: "INTERNAL" });
  expect(logged).toEqual([expect.stringContaining("pageKind must return")]);
});

test("the answer to a question that evaluate_fit asked goes to the product agent", async () => {
  const question = { type: "question", question: { id: 1, question: "Size?", answers: [] } };
  const product = ({ type }) => [type === "answer" ? { type: "status", status: "product" } : question];
  const { socket } = open({ agents: { product } });
  await socket.turn({ type: "start", website_code: SHOP, current_page: "/kitchen/" });
  await socket.turn({ type: "evaluate_fit", sku: "KETTLE" });
  expect((await socket.turn({ type: "answer", question_id: 1, answer_id: 2 }))[0].status).toBe("product");
});
