import { afterEach, expect, test, vi } from "vitest";
import type { LanguageModel } from "./language-model.js";
import { createOpenAIModel } from "./openai-model.js";
import { type Call, startEndpoint } from "./test-endpoint.js";

afterEach(() => vi.unstubAllEnvs());

async function collect(model: LanguageModel): Promise<unknown[]> {
  const pieces: unknown[] = [];
  const messages = [{ role: "user", content: "Hi" }] as const;
  for await (const piece of model.stream({
    messages,
    maxOutputTokens: 7,
    signal: new AbortController().signal,
  }))
    pieces.push(piece);
  return pieces;
}

test("relays text and the finish reason, and skips chunks without text", async () => {
  const { url, calls } = await startEndpoint((call) => {
    call.send({ choices: [], prompt_filter_results: [] });
    call.send({ choices: [{ delta: { role: "assistant", content: "" } }] });
    call.send({ choices: [{ delta: { content: null, reasoning_content: "Hmm" } }] });
    call.response.write(": keep-alive\n\n");
    call.say("Zażółć", " 🙂\n");
    call.finish("length");
  });
  const model = createOpenAIModel({ url, model: "small", parameters: { temperature: 0 } });
  expect(await collect(model)).toEqual(["Zażółć", " 🙂\n", { finishReason: "length" }]);
  expect(calls[0]?.body).toEqual({
    model: "small",
    messages: [{ role: "user", content: "Hi" }],
    stream: true,
    max_tokens: 7,
    temperature: 0,
  });
});

test("accepts a stream that ends with [DONE] and no finish reason", async () => {
  const { url } = await startEndpoint((call) => {
    call.say("Hi");
    call.response.write("data: [DO");
    call.response.end("NE]\n\n");
  });
  expect(await collect(createOpenAIModel({ url, model: "m" }))).toEqual(["Hi"]);
});

test("sends the configured key, and nothing from the environment", async () => {
  for (const name of ["API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"])
    vi.stubEnv(`OPENAI_${name}`, "from-env");
  vi.stubEnv("OPENAI_CUSTOM_HEADERS", "x-secret: from-env");
  const { url, calls } = await startEndpoint((call) => call.finish());
  await collect(createOpenAIModel({ url, model: "m" }));
  await collect(createOpenAIModel({ url, model: "m", apiKey: "configured\n" }));
  expect(calls.map(({ headers }) => headers.authorization)).toEqual([undefined, "Bearer configured"]);
  expect(JSON.stringify(calls.map(({ headers }) => headers))).not.toContain("from-env");
});

test.each([
  ["", "/v1/chat/completions"],
  ["/v1/", "/v1/chat/completions"],
  ["/v1/chat/completions", "/v1/chat/completions"],
  ["/openai?api-version=1", "/openai/chat/completions?api-version=1"],
])("the URL path %j calls %s", async (given, path) => {
  const { url, calls } = await startEndpoint((call) => call.finish());
  await collect(createOpenAIModel({ url: new URL(url).origin + given, model: "m" }));
  expect(calls[0]?.path).toBe(path);
});

test("changes to max_completion_tokens for good when the endpoint asks for it", async () => {
  const isOld = ({ body }: Call): boolean => "max_tokens" in Object(body);
  const { url, calls } = await startEndpoint((call) =>
    isOld(call)
      ? call.refuse(400, "Unsupported parameter: use 'max_completion_tokens' instead.")
      : call.finish(),
  );
  const model = createOpenAIModel({ url, model: "m" });
  await collect(model);
  await collect(model);
  expect(calls.map(isOld)).toEqual([true, false, false]);
  expect(calls[2]?.body).toMatchObject({ max_completion_tokens: 7 });
});

test.each([
  [{ url: "localhost:11434", model: "m" }, /must start with http/],
  [{ url: "http://me:secret@127.0.0.1/", model: "m" }, /must not hold credentials/],
  [{ url: "http://127.0.0.1/", model: "" }, /name must not be empty/],
  [{ url: "http://127.0.0.1/", model: "m", apiKey: "a\nb" }, /printable ASCII/],
])("refuses %j", (options, message) => {
  expect(() => createOpenAIModel(options)).toThrow(message);
});
