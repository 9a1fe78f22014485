import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { fakePage } from "../testing/fake-page.js";
import { guideServer } from "../testing/guide-server.js";
import { MemoryStorage, SHOP, testClient } from "../testing/loopback.js";
import { DONE, scriptedServer, token } from "../testing/scripted-server.js";

const fixture = readFileSync(new URL("../fixtures/saved-v1.json", import.meta.url), "utf8");
const holding = (url: string, text: string) =>
  new MemoryStorage(new Map([[`aislewire:["${url}","${SHOP}",null]`, text]]));
const edited = (fields: object) => JSON.stringify({ ...JSON.parse(fixture), ...fields });
const queries = (client) => client.conversation.getSnapshot().transcript.map(({ query }) => query);

test("version 1 of the stored format is read, under its key", async () => {
  const server = await scriptedServer();
  const client = testClient(server.url, { storage: holding(server.url, fixture) });
  const { transcript, inFlight } = client.conversation.getSnapshot();
  expect(transcript).toMatchObject([
    { error: { code: "TIMEOUT" } },
    { status: "done", products: [{ sku: "KET-1" }] },
    { status: "loading" },
  ]);
  expect(client.platform.getSnapshot()).toMatchObject({ platformId: 102 });
  client.discover({ currentPage: "/kettles/", lazy: true }).answer(50);

  const peer = await server.peers.take();
  expect(peer.sessionId).toBe("0stored0session0id");
  expect(await peer.reply([token("This one."), DONE])).toMatchObject({
    request_id: "page-4",
    sequence: 1790000000004,
  });
  expect((await inFlight.result).answer).toBe("This one.");
  expect(await peer.requests.take()).toMatchObject({ type: "answer", question_id: 5, answer_id: 50 });
});

test.each([
  ["cut short", fixture.slice(0, 200)],
  ["not an object", "[1]"],
  ["of a newer version", edited({ version: 2 })],
  ["wrong deep inside", fixture.replace('"answers": [{ "id": 50', '"answers": [null, { "id": 50')],
  ["for an impossible session", edited({ sessionId: "" })],
])("stored data that is %s is passed over", async (_, text) => {
  const { url } = await guideServer();
  const client = testClient(url, { storage: holding(url, text) });
  await client.search("tea").result;
  expect(queries(client)).toEqual(["tea"]);
});

test("blocked storage is harmless", async () => {
  const { url } = await guideServer();
  const refuse = () => JSON.parse("{");
  fakePage();
  Object.defineProperty(globalThis, "sessionStorage", { get: refuse, configurable: true });
  for (const storage of [undefined, { getItem: refuse, setItem: refuse, removeItem: refuse }]) {
    expect((await testClient(url, { storage }).search("tea").result).answer).toBe("Try tea");
  }
});

test("full storage loses the transcript first, and never keeps an outdated copy", async () => {
  const { url } = await guideServer();
  const storage = new MemoryStorage();
  let quota = 600;
  storage.setItem = (key, value) => {
    if (value.length > quota) throw new Error("QuotaExceededError");
    storage.items.set(key, value);
  };
  const first = testClient(url, { storage });
  for (const query of "abc") await first.search(query).result;
  first.close();
  const second = testClient(url, { storage });
  expect([second.sessionId, queries(second)]).toEqual([first.sessionId, []]);
  quota = 0;
  await second.search("d").result;
  expect(storage.items.size).toBe(0);
});

test("the transcript is bounded, in memory and in storage", async () => {
  const { url } = await guideServer();
  const storage = new MemoryStorage();
  const first = testClient(url, { storage });
  for (let count = 1; count <= 52; count++) await first.search(`${count}`).result;
  first.close();
  expect([queries(first)[0], queries(testClient(url, { storage }))[0]]).toEqual(["3", "33"]);
  expect(queries(testClient(url, { storage, websiteCode: "https://other.test/" }))).toEqual([]);
});

test("a sessionStorage that belongs to no page is left alone", async () => {
  const { storage } = fakePage();
  vi.stubGlobal("document", undefined);
  await testClient((await guideServer()).url).search("tea").result;
  expect(storage.writes).toBe(0);
});
