import { createClient } from "@aislewire/client";
import { createServer } from "@aislewire/server";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { freePort, startRedis } from "../processes.js";
import { findProgram } from "../programs.js";

const redisServer = findProgram("redis-server");
const websiteCode = "https://shop.test/";
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

async function redis(options) {
  const server = await startRedis(redisServer, options);
  onTestFinished(() => server.stop());
  return server;
}

async function shopOn(store) {
  function* search(request) {
    yield { type: "token", content: request.content };
  }
  const server = await createServer({ websites: [{ code: websiteCode }], store, agents: { search } });
  const { url } = await server.listen({ port: 0 });
  const client = createClient({ url, websiteCode });
  onTestFinished(() => {
    client.close();
    return server.close();
  });
  const errors = [];
  client.onFrame(({ text }) => text.includes('"type":"error"') && errors.push(JSON.parse(text)));
  const status = async (path) => (await fetch(url.replace("ws", "http") + path)).status;
  return { server, client, errors, status };
}

describe.skipIf(!redisServer)("Redis", { timeout: 60_000 }, () => {
  test("that goes away fails /readyz and requests, which both recover when it is back", async () => {
    const first = await redis();
    const { server, client, errors, status } = await shopOn(first.url);
    await client.search("before").result;
    await first.stop();
    const search = client.search("during");
    await eventually(() => expect(errors[0]).toMatchObject({ error_code: "UNAVAILABLE", retryable: true }));
    await eventually(async () =>
      expect([await status("/readyz"), await status("/healthz")]).toEqual([503, 200]),
    );
    await redis({ port: first.port });
    expect((await search.result).answer).toBe("during");
    await eventually(async () => expect(await status("/readyz")).toBe(200));

    const other = await shopOn(first.url);
    const heard = vi.fn();
    client.onNotice("back", heard);
    await eventually(async () => {
      await other.server.notify({ website: websiteCode }, "back");
      expect(heard).toHaveBeenCalled();
    });
    await expect(server.notify({ website: websiteCode }, "back")).resolves.toBeUndefined();
  });

  test("that freezes does not hang a request", async () => {
    const frozen = await redis();
    const { client, errors } = await shopOn(frozen.url);
    await client.connect();
    frozen.process.kill("SIGSTOP");
    const search = client.search("during");
    await eventually(() => expect(errors[0]).toMatchObject({ error_code: "UNAVAILABLE" }));
    frozen.process.kill("SIGCONT");
    expect((await search.result).answer).toBe("during");
  });

  test("may come up after the server", async () => {
    const port = await freePort();
    const { client, status } = await shopOn(`redis://127.0.0.1:${port}`);
    expect(await status("/readyz")).toBe(503);
    await redis({ port });
    expect((await client.search("after").result).answer).toBe("after");
  });

  test("that refuses the password fails the start, without repeating it", async () => {
    const { port } = await redis({ args: ["--requirepass", "right"] });
    const error = await shopOn(`redis://:mistaken@127.0.0.1:${port}`).catch((thrown) => thrown);
    expect(error.message).toContain("WRONGPASS");
    expect(error.message).not.toContain("mistaken");
    const { status } = await shopOn(`redis://:right@127.0.0.1:${port}`);
    expect(await status("/readyz")).toBe(200);
  });
});
