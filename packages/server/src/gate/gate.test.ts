import { once } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import type { Agents } from "../agents/agent.js";
import { openShop, recordingLogger } from "../http/test-shop.js";

const from = (address: string) => ({ headers: { "X-Forwarded-For": address } });

describe("origins", () => {
  test("the website's own, a configured one and none pass; another is closed with 4003", async () => {
    const { connect } = await openShop({ origins: ["https://*.partner.test"] });
    for (const origin of ["https://shop.test", "https://a.partner.test", undefined]) {
      expect(await connect({ origin }).ask()).toBe("anonymous");
    }
    const refused = connect({ origin: "https://other.test", query: "?ext=1" });
    expect(await refused.closed).toEqual({ code: 4003, reason: "Origin not allowed: https://other.test" });
    expect(refused.unread).toEqual([]);
  });

  test("a long origin still fits the close frame", async () => {
    const { connect } = await openShop();
    expect((await connect({ origin: `https://${"é".repeat(300)}.test` }).closed).code).toBe(4003);
  });

  test("requireOrigin refuses a handshake without one", async () => {
    const { connect } = await openShop({ requireOrigin: true });
    expect(await connect().closed).toEqual({ code: 4003, reason: "An Origin header is required" });
    expect(await connect({ origin: "https://shop.test" }).ask()).toBe("anonymous");
  });

  test("the storefront's origin passes, and a name that merely equals Host does not", async () => {
    const { connect, http, port } = await openShop({ storefront: true });
    expect(await connect({ origin: http }).ask()).toBe("anonymous");
    expect(await connect({ origin: `http://localhost:${port}` }).ask()).toBe("anonymous");
    const host = `rebound.test:${port}`;
    expect((await connect({ origin: `http://${host}`, headers: { Host: host } }).closed).code).toBe(4003);
  });
});

describe("open connections", () => {
  test("a full server refuses with 4002, and has room again when one leaves", async () => {
    const { logger, lines } = recordingLogger();
    const { connect } = await openShop({ limits: { maxConnections: 2 }, logger });
    const [first, second] = [connect(), connect()];
    await Promise.all([first.ping(), second.ping()]);
    expect(await connect().closed).toEqual({
      code: 4002,
      reason: expect.stringContaining("maxConnections is 2"),
    });
    first.ws.close();
    await vi.waitUntil(() => lines.some(({ msg }) => msg === "connection closed"), 20_000);
    expect(await connect().ask()).toBe("anonymous");
    expect((await connect().closed).code).toBe(4002);
  });

  test("handshakes at the same moment cannot pass the limit together", async () => {
    const { connect } = await openShop({ limits: { maxConnectionsPerIp: 3 } });
    const outcomes = await Promise.allSettled(Array.from({ length: 12 }, () => connect().ping()));
    expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(3);
  });

  test("behind a trusted proxy each shopper's address, or IPv6 network, has its own limit", async () => {
    const { connect } = await openShop({ trustedProxies: ["127.0.0.1"], limits: { maxConnectionsPerIp: 1 } });
    for (const address of ["192.0.2.1", "192.0.2.2", "2001:db8::1"]) await connect(from(address)).ping();
    for (const address of ["192.0.2.9, 192.0.2.1", "2001:db8::2"]) {
      expect((await connect(from(address)).closed).reason).toContain("maxConnectionsPerIp is 1");
    }
  });

  test("without a trusted proxy the header changes nothing, and the log says so once", async () => {
    const { logger, lines } = recordingLogger();
    const { connect } = await openShop({ limits: { maxConnectionsPerIp: 1 }, logger });
    await connect(from("192.0.2.1")).ping();
    expect((await connect(from("192.0.2.2")).closed).code).toBe(4002);
    expect(lines.filter(({ msg }) => String(msg).includes("trustedProxies"))).toHaveLength(1);
  });
});

describe("rates", () => {
  test("a flood of handshakes gets HTTP 429 until the minute is over; other addresses go on", async () => {
    const { connect } = await openShop({
      trustedProxies: ["127.0.0.1"],
      limits: { connectionsPerIpPerMinute: 2 },
    });
    await connect(from("192.0.2.1")).ping();
    await connect({ ...from("192.0.2.1"), origin: "https://other.test" }).closed;
    const [, response] = await once(connect(from("192.0.2.1")).ws, "unexpected-response");
    expect(response.statusCode).toBe(429);
    expect(Number(response.headers["retry-after"])).toBeGreaterThan(0);
    expect(await connect(from("192.0.2.2")).ask()).toBe("anonymous");
    vi.setSystemTime(Date.now() + 61_000);
    onTestFinished(() => void vi.useRealTimers());
    expect(await connect(from("192.0.2.1")).ask()).toBe("anonymous");
  });

  const search: Agents["search"] = async function* (_request, context) {
    yield { type: "token", content: (await context.allowModelCall()) ? "model" : "refused" };
  };

  test("model calls are limited by session, and a refused one costs its address nothing", async () => {
    const limits = { modelCallsPerSessionPerHour: 2, modelCallsPerIpPerHour: 3 };
    const { connect } = await openShop({ agents: { search }, limits });
    const [eager, other] = [connect(), connect()];
    expect([await eager.ask(), await eager.ask(), await eager.ask()]).toEqual(["model", "model", "refused"]);
    expect([await other.ask(), await other.ask()]).toEqual(["model", "refused"]);
  });

  test("rateLimit: false turns off every rate and the limit per address", async () => {
    const { connect } = await openShop({
      agents: { search },
      rateLimit: false,
      limits: {
        connectionsPerIpPerMinute: 1,
        maxConnectionsPerIp: 1,
        modelCallsPerSessionPerHour: 1,
        modelCallsPerIpPerHour: 1,
        messagesPerSecond: 0.01,
        messageBurst: 1,
      },
    });
    for (const shopper of [connect(), connect()]) {
      expect([await shopper.ask(), await shopper.ask()]).toEqual(["model", "model"]);
    }
  });
});
