import { once } from "node:events";
import type { Agents, ServerOptions } from "@aislewire/server";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openShop, SHOP, type Shopper } from "../../../server/src/http/test-shop.js";
import { startRedis } from "../processes.js";
import { findProgram } from "../programs.js";
import { startRedisCluster } from "../stores/redis-cluster.js";

const program = findProgram("redis-server") ?? "";

async function twoNodes(options: Partial<ServerOptions>) {
  const redis = await startRedis(program);
  onTestFinished(async () => void (await redis.stop()));
  const node = () => openShop({ store: redis.url, ...options });
  return { redis, a: await node(), b: await node() };
}

async function statusOf({ ws }: Shopper): Promise<number> {
  return (await Promise.race([once(ws, "upgrade"), once(ws, "unexpected-response")])).at(-1).statusCode;
}

describe.skipIf(!program)("two nodes on one Redis", () => {
  test("an address's connection rate is one budget", async () => {
    const { a, b } = await twoNodes({ limits: { connectionsPerIpPerMinute: 3 } });
    const statuses: number[] = [];
    for (const node of [a, b, a, b, a]) statuses.push(await statusOf(node.connect()));
    expect(statuses).toEqual([101, 101, 101, 429, 429]);
  });

  test("it is on Redis Cluster too, whichever master holds an address's count", async () => {
    const cluster = await startRedisCluster(program);
    onTestFinished(() => cluster.stop());
    const options = {
      store: cluster.url,
      trustedProxies: ["127.0.0.1"],
      limits: { connectionsPerIpPerMinute: 3 },
    };
    const [a, b] = [await openShop(options), await openShop(options)];
    for (let host = 1; host <= 6; host++) {
      const headers = { "X-Forwarded-For": `192.0.2.${host}` };
      const statuses: number[] = [];
      for (const node of [a, b, a, b]) statuses.push(await statusOf(node.connect({ headers })));
      expect(statuses).toEqual([101, 101, 101, 429]);
    }
  }, 60_000);

  test("a session's and an address's model calls are one budget", async () => {
    const search: Agents["search"] = async function* (_request, context) {
      yield { type: "token", content: String(await context.allowModelCall()) };
    };
    const limits = { modelCallsPerSessionPerHour: 2, modelCallsPerIpPerHour: 3 };
    const { a, b } = await twoNodes({ agents: { search }, limits });
    const allowed: string[] = [];
    for (const [node, session] of [
      [a, "x"],
      [b, "x"],
      [a, "x"],
      [b, "y"],
      [a, "z"],
    ] as const) {
      allowed.push(await node.connect({ path: `/ws/unified/${session}` }).ask());
    }
    expect(allowed).toEqual(["true", "true", "false", "true", "false"]);
  });

  test("a notice posted to one node reaches the matching sockets of both, once", async () => {
    const noticeToken = "a-token-for-the-tests";
    const { a, b } = await twoNodes({
      noticeToken,
      auth: { authenticate: ({ token }) => (token ? { id: token } : null) },
    });
    const near = a.connect({ query: "?ext=1" });
    const far = b.connect({
      path: "/ws/unified/far",
      query: "?ext=1",
      headers: { Authorization: "Bearer u1" },
    });
    await Promise.all([near.ask(), far.ask()]);
    for (const notice of [
      { website: SHOP, topic: "all" },
      { user: "u1", topic: "user" },
      { session: "far", topic: "session" },
      { website: SHOP, topic: "last" },
    ]) {
      const headers = { Authorization: `Bearer ${noticeToken}` };
      await fetch(`${a.http}/notices`, { method: "POST", headers, body: JSON.stringify(notice) });
    }
    const topics = async (shopper: Shopper): Promise<unknown[]> => {
      const topic = (await shopper.until("notice")).at(-1)?.topic;
      return topic === "last" ? [] : [topic, ...(await topics(shopper))];
    };
    expect([await topics(near), await topics(far)]).toEqual([["all"], ["all", "user", "session"]]);
  });

  test("while Redis is down, readiness fails and each node limits by itself; then all recovers", async () => {
    const { a, b, redis } = await twoNodes({ limits: { connectionsPerIpPerMinute: 2 } });
    const ready = async (): Promise<number> => (await fetch(`${b.http}/readyz`)).status;
    await redis.stop();
    expect([await ready(), (await fetch(`${b.http}/healthz`)).status]).toEqual([503, 200]);
    const statuses: number[] = [];
    for (const node of [a, a, a]) statuses.push(await statusOf(node.connect()));
    expect(statuses).toEqual([101, 101, 429]);
    const shopper = b.connect();
    await shopper.send({ type: "query", content: "x", website_code: SHOP });
    expect(await shopper.until("error")).toMatchObject([{ error_code: "UNAVAILABLE" }]);

    const restarted = await startRedis(program, { port: redis.port });
    onTestFinished(async () => void (await restarted.stop()));
    await vi.waitUntil(async () => (await ready()) === 200, 20_000);
    expect(await shopper.ask()).toBe("anonymous");
  });

  test("a Redis that hangs does not hang handshakes", async () => {
    const { a, redis } = await twoNodes({});
    redis.process.kill("SIGSTOP");
    expect(await a.connect().ping()).toEqual([{ type: "pong" }]);
    redis.process.kill("SIGCONT");
  });
});
