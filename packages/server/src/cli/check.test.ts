import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { type AislewireServer, createServer, demoCatalog } from "../index.js";
import { check } from "./check.js";

const site = ["--website", "https://example.com/"];
let server: AislewireServer;
let url: string;

beforeAll(async () => {
  server = await createServer({ websites: [{ code: "https://example.com/", catalog: demoCatalog }] });
  ({ url } = await server.listen({ port: 0 }));
});
afterAll(() => server.close());
afterEach(() => vi.restoreAllMocks());

async function run(...args: string[]): Promise<{ code: number; out: string; err: string }> {
  const streams = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockReturnValue(true),
  );
  const code = await check(args);
  const [out = "", err = ""] = streams.map((spy) => spy.mock.calls.map(([text]) => text).join(""));
  return { code, out, err };
}

it.each(["", "/", "/ws/unified", "/ws/unified/some-session"])(
  "takes an address that ends in %j",
  async (path) => {
    const { code, out } = await run(url.replace("ws", "http") + path, ...site, "--rule", "ping");
    expect([code, out]).toEqual([0, expect.stringMatching(/^PASS +ping .*\n\n1 passed, 0 failed/)]);
  },
);

it("prints the offending frame on the rule's line, and exits with 1", async () => {
  const { code, out } = await run(url, ...site, "--category-page", "/nowhere", "--rule", "category");
  expect([code, out]).toEqual([
    1,
    expect.stringMatching(/^FAIL +category .* ← {"type":"error".*UNKNOWN_PAGE/),
  ]);
});

it("prints nothing but the report with --json, and skips the rules that lack an option", async () => {
  const { code, out } = await run(url, ...site, "--json");
  const report = JSON.parse(out);
  expect([code, report.ok, report.failed]).toEqual([0, true, 0]);
  expect(report.results).toContainEqual(
    expect.objectContaining({ rule: "product", detail: "needs --product-page" }),
  );
});

it("says why the server refused the origin", async () => {
  const { code, out } = await run(url, ...site, "--origin", "https://elsewhere.example");
  expect([code, out]).toEqual([1, expect.stringMatching(/^FAIL +connect .*4003 "Origin not allowed/)]);
});

it.each([
  [[], "give one URL"],
  [["shop.example", ...site], "is not a ws://"],
  [["ws://127.0.0.1:1"], "--website is required"],
  [["ws://127.0.0.1:1", ...site, "--timeout", "soon"], "--timeout must be"],
  [["ws://127.0.0.1:1", ...site, "--make", "Acme"], "--make and --model"],
  [["ws://127.0.0.1:1", ...site, "--header", "token"], "--header must look like"],
  [["ws://127.0.0.1:1", ...site, "--rule", "pnig"], 'there is no rule "pnig"'],
  [["ws://127.0.0.1:1", ...site, "--fast"], "--fast"],
])("refuses %j", async (args, complaint) => {
  expect(await run(...args)).toEqual({ code: 2, out: "", err: expect.stringContaining(complaint) });
});

it("has help", async () => {
  expect(await run("--help")).toEqual({ code: 0, out: expect.stringContaining("--category-page"), err: "" });
});
