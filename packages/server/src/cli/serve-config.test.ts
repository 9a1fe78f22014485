import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { demoCatalog } from "../demo-shop/index.js";
import { DEFAULT_STORE, planServe } from "./serve-config.js";

async function file(name: string, content: string | Buffer): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "aislewire-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, name), content);
  return join(folder, name);
}

test("the defaults are the demo shop, SQLite and the storefront", async () => {
  expect(
    (await planServe([], { AISLEWIRE_CATALOG: "", AISLEWIRE_PORT: "tcp://10.0.0.1:80" })).options,
  ).toEqual({
    websites: [{ code: "https://example.com/", catalog: demoCatalog }],
    store: DEFAULT_STORE,
    storefront: true,
  });
});

test("flags, variables and config keys say the same", async () => {
  const flags =
    "--website w --port=0 --origin https://a.test --origin https://b.test --no-rate-limit --watch --log-level warn";
  const expected = await planServe(flags.split(" "), {});
  expect(expected).toMatchObject({
    port: 0,
    logLevel: "warn",
    options: {
      websites: [{ code: "w" }],
      origins: ["https://a.test", "https://b.test"],
      rateLimit: false,
      watch: true,
    },
  });
  const env = {
    AISLEWIRE_WEBSITE: "w",
    AISLEWIRE_PORT: "0",
    AISLEWIRE_WATCH: "yes",
    AISLEWIRE_LOG_LEVEL: "warn",
  };
  const list = "https://a.test, https://b.test";
  expect(await planServe([], { ...env, AISLEWIRE_ORIGIN: list, AISLEWIRE_NO_RATE_LIMIT: "1" })).toEqual(
    expected,
  );
  expect(await planServe([], { ...env, AISLEWIRE_ORIGINS: list, AISLEWIRE_RATE_LIMIT: "false" })).toEqual(
    expected,
  );
  for (const keys of [
    `origins: [${list}]\nrateLimit: false\nlogLevel: warn`,
    `origin: [${list}]\nno-rate-limit: true\nlog_level: warn`,
  ]) {
    const path = await file("c.yaml", `website: w\nport: 0\nwatch: true\n${keys}`);
    expect(await planServe([], { AISLEWIRE_CONFIG: path })).toEqual(expected);
  }
});

test("a flag wins over a variable, and a variable over the file, whose other settings stay", async () => {
  const config = {
    port: 1,
    host: "a",
    logLevel: "debug",
    store: { url: "memory", ttlMs: 5 },
    auth: { required: true },
  };
  const secret = "s".repeat(32);
  const env = {
    AISLEWIRE_PORT: "2",
    AISLEWIRE_HOST: "b",
    AISLEWIRE_STORE: "redis://r",
    AISLEWIRE_JWT_SECRET: secret,
  };
  expect(
    await planServe(["--port", "3", "--config", await file("c.json", JSON.stringify(config))], env),
  ).toMatchObject({
    port: 3,
    host: "b",
    logLevel: "debug",
    options: {
      store: { url: "redis://r", ttlMs: 5 },
      auth: { required: true, jwt: { secret } },
      storefront: false,
    },
  });
});

test("paths in the file are relative to it, and paths in flags are not", async () => {
  const path = await file("c.yml", "store: sqlite:data/s.db\nwebsites:\n  - code: w\n    catalog: p.csv");
  expect((await planServe(["--config", path, "--reviews", "r.csv"], {})).options).toMatchObject({
    store: `sqlite:${join(dirname(path), "data/s.db")}`,
    websites: [{ code: "w", catalog: join(dirname(path), "p.csv"), reviews: "r.csv" }],
  });
});

test("a module can bring its own agents", async () => {
  const path = await file("c.mjs", "export default { websites: [{ code: 'w' }], agents: { *search() {} } }");
  const { options } = await planServe(["--config", path], {});
  expect([options.websites, typeof options.agents?.search]).toEqual([[{ code: "w" }], "function"]);
});

describe.each([
  ["c.json", '{\r\n"website": "café"\r\n}'],
  ["c.yaml", "# Shop\r\nwebsite: café\r\n"],
])("%s as Windows saves it", (name, text) => {
  test.each([
    ["UTF-8 with a BOM", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16, big-endian", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text, "latin1")],
  ])("%s", async (_encoding, bytes) => {
    expect((await planServe(["--config", await file(name, bytes)], {})).options.websites[0]?.code).toBe(
      "café",
    );
  });
});

test.each<[string, Record<string, string>, string]>([
  ["--prot 1", {}, "Unknown option --prot"],
  ["--llm-api-key k", {}, "Unknown option --llm-api-key"],
  ["products.csv", {}, "A catalog goes after --catalog"],
  ["--catalog --watch", {}, "--catalog needs a value"],
  ["--port http", {}, "--port must be a number"],
  ["--port 70000", {}, "--port must be at most 65535"],
  ["--decimal comma", {}, '--decimal must be one of ".", ","'],
  ["--store mysql", {}, "--store must be memory"],
  ["--origin shop.test", {}, "--origin must be like https://shop.example"],
  ["--language de_DE", {}, "--language must be a language tag"],
  ["--llm-url http://127.0.0.1:1/v1", {}, "--llm-url needs --llm-model"],
  ["--llm-model m", {}, "--llm-model needs --llm-url"],
  ["--config absent.yaml", {}, "absent.yaml: there is no such file"],
  ["--watch", { AISLEWIRE_STOREFRONT: "maybe" }, "AISLEWIRE_STOREFRONT must be true or false"],
  ["--watch", { AISLEWIRE_JWT_SECRET: "short" }, "AISLEWIRE_JWT_SECRET must be at least 32 bytes"],
])("%s %j: %s", async (args, env, message) => {
  await expect(planServe(args.split(" "), env)).rejects.toThrow(message);
});

test.each([
  ["c.yaml", "limits:\n  maxConnections: many", /limits\.maxConnections in .*c\.yaml must be a number/],
  ["c.yaml", "fitThreshold: 2", /: fitThreshold in .*c\.yaml must be at most 1/],
  ["c.yaml", "port: 1\nport: 2", /line 2/],
  ["c.yaml", "origin: https://a.test\norigins: []", /sets origins twice/],
  ["c.yaml", "limits:\n  maxConnectionsPerIp:\n", /line 2: maxConnectionsPerIp has no value/],
  ["c.yaml", "\n", /it is empty/],
  ["c.json", '{\n"port": 1,\n"host": NaN,\n"watch": true\n}', /not valid JSON at line 3/],
  ["c.yaml", "- port", /must hold an object/],
  ["c.yaml", "catalog: p.csv\nwebsites: [{code: a}, {code: b}]", /catalog in .* cannot be used with several/],
  ["c.json", '{\n"port": 1,\n}', /not valid JSON at line 3/],
  ["c.json", '{"__proto__": {"watch": true}}', /__proto__ in .* is not a known setting/],
  ["c.mjs", "export const port = 1", /default export/],
])("%s holding %j is refused", async (name, content, message) => {
  await expect(planServe(["--config", await file(name, content)], {})).rejects.toThrow(message);
});

test("sqlite:// in a config file names the same file as sqlite: does", async () => {
  const path = await file("c.yml", "store: sqlite://data/s.db");
  const { options } = await planServe(["--config", path], {});
  expect(options.store).toBe(`sqlite:${join(dirname(path), "data/s.db")}`);
});
