import { createServer, demoCatalog } from "@aislewire/server";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { openBareSocket } from "../bare-socket.js";

const SITE = "https://example.com/";
const OTHER_SITE = "https://other.example/";

/** Requests that would each change the session if they were valid, with the fields that they cannot do without. */
const requests = [
  [{ type: "query", content: "boots" }, ["content"]],
  [{ type: "answer", question_id: 2, answer_id: 25 }, ["question_id", "answer_id"]],
  [{ type: "resolve_platform", make: "Acme", model: "X-2000" }, ["make", "model"]],
  [
    { type: "select_interfaces", archetype_id: 10, selected_interface_ids: [1] },
    ["archetype_id", "selected_interface_ids"],
  ],
  [{ type: "start", current_page: "/jackets/" }, ["current_page"]],
  [{ type: "evaluate_fit", sku: "RUN-TRAIL-01" }, ["sku"]],
];
const request = fc.constantFrom(...requests);
const text = fc.string({ unit: "binary", maxLength: 40 });
const wrongValue = fc.oneof(
  fc.constantFrom(undefined, null, true, 1.5, 1e99, "", [[]]),
  fc.dictionary(text, fc.jsonValue()),
);
const unknownId = fc.integer({ min: 100_000 });
const nonsense = text.map((value) => `zzq-${value}`);
const json = (arbitrary) => arbitrary.map((value) => JSON.stringify(value));

const badFrame = fc.oneof(
  fc.uint8Array(),
  text,
  fc.json(),
  json(
    fc.record({
      type: fc.oneof(nonsense, wrongValue, fc.constantFrom("done", "token", "__proto__", "constructor")),
    }),
  ),
  fc.tuple(request, fc.nat()).map(([[frame], cut]) => JSON.stringify(frame).slice(0, -1 - (cut % 20))),
  json(
    fc
      .tuple(request, fc.nat(), wrongValue)
      .map(([[frame, fields], n, value]) => ({ ...frame, [fields[n % fields.length]]: value })),
  ),
  json(
    fc
      .tuple(request, fc.oneof(nonsense, fc.constant(OTHER_SITE)))
      .map(([[frame], website_code]) => ({ ...frame, website_code })),
  ),
  // Well formed, but out of order or about nothing.
  json(
    fc.record({
      type: fc.constant("answer"),
      question_id: fc.constantFrom(1, 3, 41),
      answer_id: fc.constantFrom(10, 30, 410),
    }),
  ),
  json(fc.record({ type: fc.constant("answer"), question_id: fc.constant(2), answer_id: unknownId })),
  json(
    fc.record({
      type: fc.constant("select_interfaces"),
      archetype_id: unknownId,
      selected_interface_ids: fc.array(fc.nat(5)),
    }),
  ),
  json(fc.record({ type: fc.constantFrom("start", "resume", "evaluate_fit"), sku: nonsense })),
  json(
    fc.record({ type: fc.constantFrom("start", "resume", "get_recommendations"), category_id: unknownId }),
  ),
  json(
    fc
      .tuple(request, fc.nat(1000))
      .map(([[frame], n]) => ({ ...frame, request_id: `late-${n}`, sequence: n })),
  ),
);

test("10,000 malformed and out-of-order frames each get an error, and leave the session as it was", {
  timeout: 180_000,
}, async () => {
  const logger = { debug() {}, info() {}, warn() {}, error: vi.fn() };
  function* search(_request, context) {
    yield { type: "metadata", content: { website: context.website.code, ...context.state } };
  }
  const websites = [SITE, OTHER_SITE].map((code) => ({ code, catalog: demoCatalog }));
  const server = await createServer({ websites, rateLimit: false, agents: { search }, logger });
  onTestFinished(() => server.close());
  const turn = await openBareSocket(`${(await server.listen({ port: 0 })).url}/ws/unified/fuzzed?ext=1`);
  const send = (frame) => turn(JSON.stringify(frame));
  const session = async () => (await send({ type: "query", content: "state" }))[0].content;

  await send({ type: "resolve_platform", website_code: SITE, make: "Acme", model: "X-1000" });
  await send({ type: "start", current_page: "/running-shoes/" });
  await send({ type: "answer", question_id: 1, answer_id: 10, request_id: "latest", sequence: 5000 });
  const before = await session();
  expect(before).toMatchObject({ website: SITE, activeAgent: "category", platform: { make: "Acme" } });

  for (const frame of fc.sample(badFrame, { seed: 20_261, numRuns: 10_000 })) {
    const frames = await turn(frame);
    expect(frames, String(frame)).toMatchObject([{ type: "error" }]);
  }

  expect(await session()).toEqual(before);
  expect(logger.error).not.toHaveBeenCalled();
  expect((await send({ type: "answer", question_id: 2, answer_id: 25 })).at(-1).type).toBe("question");
});
