import { describe, expect, test } from "vitest";
import { MemoryStorage, testClient, until } from "../testing/loopback.js";
import { DONE, scriptedServer, token } from "../testing/scripted-server.js";

const isBare = (url) => !url.includes("?");

/** Answers each request with one token, as a server that knows only the guide. */
async function echo(peer) {
  for (;;) peer.send(token((await peer.requests.take()).content), DONE);
}

describe("a server that refuses a URL with a query", () => {
  test("is reached at the guide's own URL, and at once from then on", async () => {
    const urls = [];
    const server = await scriptedServer(null, echo, (url) => urls.push(url) && isBare(url));
    const client = testClient(`${server.url}/chat`, { sessionId: "s" });
    expect((await client.search("tea").result).answer).toBe("tea");
    urls.length = 0;
    client.reconnect();
    expect((await client.search("milk").result).answer).toBe("milk");
    expect(urls).toEqual(["/chat/ws/unified/s"]);
  });

  test.each([[[0]], [[0, 1, 2]], [[0, 2]], [[0, 2, 3, 4]]])(
    "is not what a server is taken for when its handshakes %j fail",
    async (failing) => {
      let count = 0;
      const server = await scriptedServer({}, undefined, () => !failing.includes(count++));
      const client = testClient(server.url);
      await client.connect();
      expect(client.connection.getSnapshot()).toEqual({ status: "open", resumable: true });
    },
  );

  test("is not looked for once a page of the session has had a hello", async () => {
    let strict = false;
    const server = await scriptedServer({}, undefined, (url) => !strict || isBare(url));
    const storage = new MemoryStorage();
    const earlier = testClient(server.url, { storage });
    earlier.search("tea").cancel();
    await earlier.connect();
    earlier.close();
    strict = true;
    await expect(testClient(server.url, { storage, maxAttempts: 12 }).connect()).rejects.toThrow("401");
    expect(server.peers.all).toHaveLength(1);
  });
});

describe("a server that never answers a ping", () => {
  const timeouts = { connectMs: 300, heartbeatMs: 5, pongMs: 1 };

  test("is used all the same, and keeps its socket through the heartbeats", async () => {
    const server = await scriptedServer(null, (peer) => echo(Object.assign(peer, { mute: true })));
    const client = testClient(server.url, { timeouts });
    expect((await client.search("tea").result).answer).toBe("tea");
    const peer = server.peers.all.at(-1);
    for (let pings = peer.pings.all.length + 5; pings > 0; pings--) await peer.pings.take();
    await client.search("milk").result;
    expect(peer.requests.all.map(({ content }) => content)).toEqual(["tea", "milk"]);
  });

  test("gets its extensions back when its hello was only late", async () => {
    let late = true;
    const hello = { type: "hello", protocol_version: 1, features: ["resume"] };
    const server = await scriptedServer(null, (peer) => {
      peer.mute = true;
      if (!late) peer.send(hello);
    });
    const client = testClient(server.url, { timeouts: { connectMs: 300 } });
    client.onNotice(null, () => {});
    expect(await until(client.connection, "open")).toMatchObject({ resumable: false });
    late = false;
    server.peers.all.at(-1).send(hello);
    await until(client.connection, ({ resumable }) => resumable);
    expect(server.peers.all.at(-1).requests.all).toEqual([]);
  });
});
