import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import type { WebSocketServer } from "ws";
import { type AislewireServer, createServer, demoCatalog } from "../index.js";
import type { CheckOptions } from "./probe.js";
import { type RuleResult, rules, runCheck } from "./run-check.js";
import { type Fault, type Json, startFaultyProxy } from "./testing/faulty-proxy.js";
import { startGuideServer } from "./testing/guide-server.js";

const website = "https://example.com/";
const demo: Omit<CheckOptions, "endpoint"> = {
  website,
  categoryPage: "/running-shoes/",
  productPage: "/products/trail-runner-pro/",
  platform: { make: "Acme", model: "X-2000" },
  query: "trail shoes",
  headers: { origin: "https://example.com" },
  forbiddenOrigin: "https://elsewhere.example",
  timeoutMs: 20_000,
  totalMs: 200_000,
};

const servers: AislewireServer[] = [];
let ours: string;

async function serve(timings = {}): Promise<string> {
  const server = await createServer({
    websites: [{ code: website, catalog: demoCatalog }],
    rateLimit: false,
    timings,
  });
  servers.push(server);
  return (await server.listen({ port: 0 })).url;
}

beforeAll(async () => {
  ours = await serve();
});
afterAll(() => Promise.all(servers.map((server) => server.close())));

function urlOf(server: WebSocketServer): string {
  onTestFinished(() => server.close());
  return `ws://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function run(url: string, options: Partial<CheckOptions> = {}, ids?: string[]): Promise<RuleResult[]> {
  const results: RuleResult[] = [];
  const chosen = rules.filter(({ id }) => ids?.includes(id) ?? true);
  const endpoint = new URL("/ws/unified/", url);
  for await (const result of runCheck({ ...demo, endpoint, ...options }, chosen)) results.push(result);
  return results;
}

// Whether `busy` passes, warns or is skipped depends on how soon the first turn ends.
const notPassed = (results: RuleResult[]): string[] =>
  results
    .filter(({ status, rule }) => (rule === "busy" ? status === "fail" : status !== "pass"))
    .map(({ status, rule }) => `${status} ${rule}`);

it("passes our server on every rule", async () => {
  const results = await run(ours);
  expect(notPassed(results)).toEqual(["skip server-ping", "skip idle-close"]);
});

it("passes busy when the error comes in the middle of a turn", async () => {
  let searches = 0;
  let refused = (): void => {};
  const refusal = new Promise<void>((resolve) => {
    refused = resolve;
  });
  const server = await createServer({
    websites: [{ code: website }],
    agents: {
      async *search() {
        yield { type: "conversation_id", conversation_id: "c" };
        // The rule's own search goes on only once its companion has been refused.
        if (++searches === 2) await refusal;
        yield { type: "answer", content: "" };
      },
    },
  });
  servers.push(server);
  const fault: Fault = {
    reply(frame) {
      if (frame.type === "error") refused();
      return frame.type === "conversation_id" ? [{ type: "session_id", session_id: "s" }, frame] : [frame];
    },
  };
  const url = urlOf(await startFaultyProxy((await server.listen({ port: 0 })).url, fault));
  expect(await run(url, {}, ["busy"])).toMatchObject([{ status: "pass" }]);
});

it("passes our server's heartbeat", async () => {
  const pinging = await serve({ pingIntervalMs: 50 });
  expect(notPassed(await run(pinging, { heartbeatMs: 10_000 }, ["server-ping"]))).toEqual([]);
  const closing = await serve({ idleTimeoutMs: 1000 });
  expect(notPassed(await run(closing, { heartbeatMs: 10_000 }, ["idle-close"]))).toEqual([]);
});

it("fails a guide-only server on nothing, and sends it no extension", async () => {
  const { server, received } = await startGuideServer();
  const tea = { website: "tea", categoryPage: "/teas", productPage: "/sencha", platform: undefined };
  const results = await run(urlOf(server), { ...tea, headers: { origin: "https://tea.example" } });
  const extensions = rules.map(({ id }) => id).filter((id) => id.startsWith("ext-"));
  const skipped = ["platform", "platform-handoff", ...extensions, "server-ping", "idle-close"];
  expect(notPassed(results)).toEqual(skipped.map((id) => `skip ${id}`));
  expect(received.filter((text) => /request_id|cancel|clear_platform/.test(text))).toEqual([]);
});

const reply = (type: string, change: (frame: Json) => ReturnType<NonNullable<Fault["reply"]>>): Fault => ({
  reply: (frame) => (frame.type === type ? change(frame) : [frame]),
});
const patch = (type: string, fields: Json): Fault => reply(type, (frame) => [{ ...frame, ...fields }]);
const drop = (type: string): Fault => reply(type, () => []);
const edit = (type: string, pattern: RegExp, text: string): Fault =>
  reply(type, (frame) => [JSON.stringify(frame).replace(pattern, text)]);
const request = (type: string, fields: Json): Fault => ({
  request: (frame) => (frame.type === type ? { ...frame, ...fields } : frame),
});
const succeed = reply("error", () => [{ type: "done" }]);
const twice = (fault: Fault): Fault => {
  const ids = new Set<unknown>();
  return {
    request: (frame) =>
      (ids.has(frame.request_id) ? fault.request?.(frame) : ids.add(frame.request_id) && frame) ?? frame,
  };
};
const newRequest = twice(request("query", { request_id: "other", sequence: 9 }));

// The rule's second search gets this error whether or not the real one comes in time.
let searches = 0;
const misworded: Fault = {
  reply(frame) {
    if (frame.type === "session_id" && ++searches === 2) return [frame, { type: "error", content: "Wait" }];
    return frame.type === "error" ? [] : [frame];
  },
};

const faults: [rule: string, outcome: RegExp, Fault][] = [
  ["connect", /^fail .*HTTP 403/, { refuse: () => true }],
  ["ping", /^fail a ping got an error/, patch("pong", { type: "error", content: "What?" })],
  ["session-id", /^fail .*HTTP 403/, { refuse: (path) => path.length > 100 }],
  ["origin", /^fail .*was accepted/, { dropOrigin: true }],
  ["search", /^fail .*no answer frame/, drop("answer")],
  ["search", /^fail .*no conversation_id frame/, drop("conversation_id")],
  [
    "search",
    /^fail token came after answer/,
    reply("answer", (frame) => [frame, { type: "token", content: "" }]),
  ],
  ["search", /^fail invalid frame: content is required .*"text"/, edit("token", /"content"/, '"text"')],
  ["search", /^fail a frame is not a JSON object "<html>"/, reply("token", () => ["<html>"])],
  ["search", /^fail .*binary/, reply("token", () => [Buffer.from("{}")])],
  ["search", /^fail .*did not ask/, patch("status", { type: "notice", topic: "sale" })],
  ["search-tokens", /^warn the text changes/, patch("answer", { content: "Something else" })],
  ["conversation", /^fail .*id changed/, request("query", { conversation_id: null })],
  [
    "query-length",
    /^fail expected an error/,
    { request: (frame) => ({ ...frame, content: `${frame.content}`.slice(0, 2000) }) },
  ],
  ["busy", /^fail the busy error's content/, misworded],
  ["website-required", /^fail expected an error/, request("start", { website_code: website })],
  ["invalid-website", /^fail expected error_code INVALID_WEBSITE/, patch("error", { error_code: "NOPE" })],
  ["website-binding", /^fail expected an error/, request("start", { website_code: website })],
  [
    "website-binding",
    /^fail .*without website_code was refused/,
    { request: (frame) => ({ website_code: "other", ...frame }) },
  ],
  ["invalid-payload", /^fail expected INVALID_PAYLOAD/, patch("error", { error_code: "INTERNAL" })],
  ["not-a-request", /^fail expected an error/, succeed],
  ["unknown-page", /^fail expected an error/, request("start", { current_page: demo.categoryPage })],
  ["invalid-category", /^fail expected error_code INVALID_CATEGORY/, patch("error", { error_code: null })],
  [
    "invalid-product",
    /^fail expected error_code INVALID_PRODUCT/,
    patch("error", { error_code: "INVALID_CATEGORY" }),
  ],
  ["category", /^fail expected question_number 1/, patch("question", { question_number: 0 })],
  ["category", /^fail a question came after one with is_last/, patch("question", { is_last: true })],
  ["category", /^fail .*need products/, edit("recommendations", /"products"/, '"content"')],
  ["category", /^fail no questions_complete/, drop("status")],
  ["category-tags", /^fail product 1 must have the tag/, edit("recommendations", /"Recommended"/, '"Best"')],
  ["first-answer", /^fail expected question/, request("start", { first_answer: null })],
  ["resume", /^fail expected answered_count 1/, request("resume", { answered_intents: {} })],
  ["resume-invalid", /^fail invalidated_questions/, patch("resumed", { invalidated_questions: null })],
  [
    "get-recommendations",
    /^fail a valid request got an error/,
    request("get_recommendations", { type: "nope" }),
  ],
  ["category-url", /^fail a valid request got an error/, request("start", { category_url: null })],
  ["product", /^fail .*no fit_evaluation frame/, drop("fit_evaluation")],
  ["sort-order", /^fail sort_order is missing/, edit("question", /"sort_order"/, '"order"')],
  ["fit-tags", /^fail current_product must have the tag/, edit("fit_evaluation", /(Good|Poor) Fit/, "Fine")],
  [
    "evaluate-fit",
    /^fail expected an evaluation of/,
    request("evaluate_fit", { sku: "ACC-MOUNT-01", discovery_answers: null }),
  ],
  ["sku", /^fail a valid request got an error/, request("start", { sku: null })],
  ["platform-unknown", /^fail both ids must be null/, patch("platform_resolved", { platform_id: 0 })],
  ["platform", /^fail .*was not resolved/, patch("platform_resolved", { platform_id: null })],
  [
    "platform-handoff",
    /^fail .*no fit_evaluation frame/,
    reply("platform_resolved", (frame) => [frame, { type: "done" }]),
  ],
  ["ext-hello", /^fail invalid frame: features/, patch("hello", { features: "all" })],
  ["ext-replay", /^fail expected from 2/, request("query", { seen: null })],
  ["ext-replay", /^fail expected attempt/, drop("attempt")],
  ["ext-reconnect", /^fail .*another request/, newRequest],
  ["ext-stale", /^fail expected an error/, request("query", { sequence: null })],
  ["ext-replaced", /^fail .*closed the socket with 1000/, { close: () => 1000 }],
  ["ext-cancel", /^fail expected an error/, request("query", { request_id: "other", sequence: 9 })],
  ["ext-clear-platform", /^fail platform_id must be null/, patch("platform_resolved", { platform_id: 42 })],
  ["server-ping", /^fail timed out waiting for a ping/, drop("ping")],
  ["idle-close", /^fail timed out waiting for the server to close/, { close: () => null }],
];

it.each(faults)("%s catches %s", async (rule, outcome, fault) => {
  const [result] = await run(urlOf(await startFaultyProxy(ours, fault)), { heartbeatMs: 40 }, [rule]);
  expect(`${result?.status} ${result?.detail} ${JSON.stringify(result?.frame)}`).toMatch(outcome);
});

it("has a fault above for every rule", () => {
  expect(new Set(faults.map(([rule]) => rule))).toEqual(new Set(rules.map(({ id }) => id)));
});

it("does not test an extension that the server leaves out of hello", async () => {
  const url = urlOf(await startFaultyProxy(ours, patch("hello", { features: ["resume"] })));
  expect(notPassed(await run(url, {}, ["ext-replay", "ext-cancel"]))).toEqual(["skip ext-cancel"]);
});

it("gives up on a server that never answers", async () => {
  const url = urlOf(await startFaultyProxy(ours, { reply: () => [] }));
  const results = await run(url, { timeoutMs: 200 });
  expect(results.filter(({ status }) => status === "fail")).toMatchObject([{ detail: /timed out/ }]);
  expect(results.at(-1)?.status).toBe("skip");
});
