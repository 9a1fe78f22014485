import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createServer, demoCatalog } from "@aislewire/server";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { builtInAgents } from "../../../server/src/agents/built-in.js";
import { openBareSocket } from "../bare-socket.js";
import { startRedis } from "../processes.js";
import { findProgram } from "../programs.js";

// The fixtures are what a released server wrote for one user's session: a search for "rain jacket", the
// Lumora Vista 5 as platform, and one answer of the running shoe quiz. They must never be made again.
const fixture = (name) => new URL(`./fixtures/${name}`, import.meta.url);
const redisServer = findProgram("redis-server");

function sqliteFile() {
  const folder = mkdtempSync(join(tmpdir(), "aislewire-format-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  copyFileSync(fixture("format-1.db"), join(folder, "sessions.db"));
  return join(folder, "sessions.db");
}

async function filledRedis() {
  const server = await startRedis(redisServer);
  const redis = new Redis(server.url);
  onTestFinished(() => {
    redis.disconnect();
    return server.stop();
  });
  const hashes = JSON.parse(readFileSync(fixture("format-1.redis.json"), "utf8"));
  for (const [key, fields] of Object.entries(hashes)) await redis.hset(key, fields);
  return { url: server.url, redis };
}

async function serve(store) {
  const { search } = builtInAgents();
  const server = await createServer({
    websites: [{ code: "https://example.com/", catalog: demoCatalog }],
    store,
    auth: { queryParameter: "token", authenticate: ({ token }) => (token ? { id: token } : null) },
    agents: {
      search: (request, context) =>
        search({ ...request, conversation_id: context.state.search.conversations[0].id }, context),
    },
  });
  onTestFinished(() => server.close());
  const { url } = await server.listen({ port: 0 });
  return async (token) => {
    const turn = await openBareSocket(`${url}/ws/unified/kept?ext=1${token ? `&token=${token}` : ""}`);
    return (frame) => turn(JSON.stringify(frame));
  };
}

async function expectWholeSession(store) {
  const connect = await serve(store);
  await expect((await connect(null))({ type: "query", content: "x" })).rejects.toThrow("4005");
  const send = await connect("user-1");
  const last = { type: "answer", question_id: 1, answer_id: 10, request_id: "r4", sequence: 4 };
  expect(await send(last)).toMatchObject([{ type: "attempt" }, { type: "question", question: { id: 2 } }]);
  expect(await send({ ...last, request_id: "r1", sequence: 1 })).toMatchObject([{ error_code: "STALE" }]);
  expect(await send({ type: "answer", question_id: 2, answer_id: 25 })).toMatchObject([
    { question_number: 3 },
  ]);
  const fit = (await send({ type: "evaluate_fit", sku: "ACC-MOUNT-01" })).find(
    ({ type }) => type === "fit_evaluation",
  );
  expect(fit.fit_evaluation.compatible).toBe(false);
  const followUp = await send({ type: "query", content: "under $1000" });
  expect(followUp.find(({ type }) => type === "products").content[0].name).toMatch(/jacket|shell/i);
}

describe("SQLite", () => {
  test("opens a file of format 1 whole", () => expectWholeSession(`sqlite:${sqliteFile()}`));

  test.each([
    ["a newer format", 63, /format 2.*Upgrade Aislewire/],
    ["another program's database", 71, /another program's/],
    ["a file that is no database", 0, /not a database/],
  ])("refuses %s, and leaves it as it was", async (_name, headerOffset, message) => {
    const path = sqliteFile();
    const bytes = readFileSync(path);
    bytes[headerOffset] = 2;
    writeFileSync(path, bytes);
    await expect(serve(`sqlite:${path}`)).rejects.toThrow(message);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });
});

describe.skipIf(!redisServer)("Redis", () => {
  test("opens a session of format 1 whole", async () => expectWholeSession((await filledRedis()).url));

  test("refuses to start on a newer format", async () => {
    const { url, redis } = await filledRedis();
    await redis.set("aislewire:format", "2");
    await expect(serve(url)).rejects.toThrow(/format 2.*Upgrade Aislewire/);
  });

  test("does not touch a session that a newer node has written", async () => {
    const { url, redis } = await filledRedis();
    await redis.hset("aislewire:session:kept", "format", "2");
    const before = await redis.hgetall("aislewire:session:kept");
    const send = await (await serve(url))("user-1");
    expect(await send({ type: "start", current_page: "/jackets/" })).toMatchObject([
      { error_code: "UNAVAILABLE" },
    ]);
    expect(await redis.hgetall("aislewire:session:kept")).toEqual(before);
  });
});
