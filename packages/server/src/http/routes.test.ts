import { describe, expect, test } from "vitest";
import * as z from "zod";
import { demoCatalog } from "../demo-shop/index.js";
import { openShop, SHOP, whoAmI } from "./test-shop.js";

const token = "a-token-for-the-tests";
const authorized = { Authorization: `Bearer ${token}` };
const websites = [{ code: SHOP, catalog: demoCatalog }];

test("health and readiness answer, and what is not switched on is not there", async () => {
  const { http } = await openShop();
  const status = async (path: string, method = "GET") => (await fetch(http + path, { method })).status;
  expect([await status("/healthz?probe=1"), await status("/readyz", "HEAD")]).toEqual([200, 200]);
  expect(await status("/healthz", "POST")).toBe(405);
  for (const path of ["/", "/metrics", "/constructor", "//", "/%"]) expect(await status(path)).toBe(404);
  expect(await status("/notices", "POST")).toBe(404);
});

describe("/first-question", () => {
  test.each(["/running-shoes/", "/products/trail-runner-pro/"])(
    "is what a start on %s asks",
    async (page) => {
      const { http, connect } = await openShop({ websites });
      const response = await fetch(
        `${http}/first-question?${new URLSearchParams({ website: "https://SHOP.test", page })}`,
      );
      const shopper = connect();
      await shopper.send({ type: "start", website_code: SHOP, current_page: page });
      expect([await response.json()]).toEqual(await shopper.until("question"));
    },
  );

  test("can be cached, revalidated and read from any page", async () => {
    const url = `${(await openShop({ websites })).http}/first-question?page=/running-shoes/`;
    const { headers } = await fetch(url);
    expect(headers.get("cache-control")).toBe("public, max-age=300");
    expect(headers.get("access-control-allow-origin")).toBe("*");
    expect((await fetch(url, { headers: { "If-None-Match": `W/${headers.get("etag")}` } })).status).toBe(304);
    expect((await fetch(url, { headers: { "If-None-Match": '"older"' } })).status).toBe(200);
  });

  test.each([
    ["page=/running-shoes/", 400, "website is required"],
    [`website=${SHOP}`, 400, "page is required"],
    ["website=nowhere&page=/", 404, 'Unknown website "nowhere"'],
    [`website=${SHOP}&page=/about-us`, 404, 'No product or category is at "/about-us"'],
    ["website=second&page=/running-shoes/", 404, 'No product or category is at "/running-shoes/"'],
  ])("?%s is a %i", async (query, status, content) => {
    const { http } = await openShop({ websites: [...websites, { code: "second" }] });
    const response = await fetch(`${http}/first-question?${query}`);
    expect([response.status, await response.json()]).toMatchObject([status, { type: "error", content }]);
  });

  test("offers no question that a replaced agent would not know", async () => {
    const { http } = await openShop({ websites, agents: { category: () => [] } });
    const response = await fetch(`${http}/first-question?page=/running-shoes/`);
    expect(await response.json()).toMatchObject({ error_code: "NO_QUESTION" });
  });

  test("answers 503, not 401, while credentials cannot be checked", async () => {
    const auth = { required: true, authenticate: () => Promise.reject(new Error("down")) };
    const { http } = await openShop({ websites, auth });
    expect((await fetch(`${http}/first-question?page=/running-shoes/`)).status).toBe(503);
  });

  test("needs credentials, and stays out of shared caches, where sockets need them", async () => {
    const auth = {
      required: true,
      authenticate: (given: { token: string | null }) => (given.token === token ? { id: "u" } : null),
    };
    const url = `${(await openShop({ websites, auth })).http}/first-question?page=/running-shoes/`;
    expect((await fetch(url)).status).toBe(401);
    expect((await fetch(url, { headers: authorized })).headers.get("cache-control")).toBe(
      "private, max-age=300",
    );
  });
});

test("a website's metadata schema is enforced, and is published for that website only", async () => {
  const metadata = z.object({ loyalty_tier: z.enum(["gold", "silver"]) });
  const { http, connect } = await openShop({ websites: [{ code: SHOP, metadata }, { code: "second" }] });
  expect(await connect().ask("x", { metadata: { loyalty_tier: "tin" } })).toContain("metadata.loyalty_tier");
  expect(await connect().ask("x", { metadata: { loyalty_tier: "gold" } })).toBe("anonymous");
  for (const path of ["/schema.json", "/asyncapi.json"]) {
    const body = async (query: string) => (await fetch(http + path + query)).text();
    expect(await body(`?website=${SHOP}`)).toContain("loyalty_tier");
    for (const other of [await body("?website=second"), await body("")]) {
      expect(other).toContain("resolve_platform");
      expect(other).not.toContain("loyalty_tier");
    }
  }
});

describe("notices", () => {
  test("reach the sockets of a website, a session or a user, and no others", async () => {
    const { http, connect, server } = await openShop({
      websites: [{ code: SHOP }, { code: "second" }],
      noticeToken: token,
      auth: { authenticate: (given) => (given.token ? { id: given.token } : null) },
    });
    const shoppers = [
      connect({ path: "/ws/unified/one", query: `?ext=1&website_code=${SHOP}` }),
      connect({ query: "?ext=1&website_code=second", headers: { Authorization: "Bearer u1" } }),
      connect({ path: "/ws/unified/guide-only" }),
    ];
    await Promise.all(
      shoppers.map((shopper, at) => shopper.ask("x", at === 1 ? { website_code: "second" } : {})),
    );
    for (const notice of [
      { website: SHOP, topic: "sale", data: { percent: 10 } },
      { user: "u1", topic: "order" },
    ]) {
      const response = await fetch(`${http}/notices`, {
        method: "POST",
        headers: authorized,
        body: JSON.stringify(notice),
      });
      expect(response.status).toBe(202);
    }
    await server.notify({ session: "one" }, "cart");
    expect(
      await Promise.all(shoppers.map(async (shopper) => (await shopper.ping()).slice(0, -1))),
    ).toMatchObject([
      [{ type: "notice", topic: "sale", data: { percent: 10 } }, { topic: "cart" }],
      [{ topic: "order" }],
      [],
    ]);
  });

  test.each([
    ["no token", {}, `{"user":"u","topic":"t"}`, 401, "bearer token"],
    ["a wrong token", { Authorization: `Bearer ${token}x` }, `{"user":"u","topic":"t"}`, 401, "bearer token"],
    ["no JSON", authorized, "topic=t", 400, "not valid JSON"],
    ["a list", authorized, "[]", 400, "JSON object"],
    ["no target", authorized, `{"topic":"t"}`, 400, "exactly one of"],
    ["two targets", authorized, `{"user":"u","session":"s","topic":"t"}`, 400, "exactly one of"],
    ["an unknown website", authorized, `{"website":"w","topic":"t"}`, 400, "Unknown website"],
    ["no topic", authorized, `{"user":"u"}`, 400, "topic"],
    ["too much", authorized, `{"user":"u","topic":"t","data":"${"x".repeat(66_000)}"}`, 413, "at most 65536"],
  ])("the endpoint refuses %s", async (_name, headers, body, status, content) => {
    const { http } = await openShop({ noticeToken: token });
    const response = await fetch(`${http}/notices`, { method: "POST", headers, body });
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(content)]);
  });

  test("notify rejects data that is not JSON", async () => {
    await expect((await openShop()).server.notify({ user: "u" }, "t", 1n)).rejects.toThrow(
      "cannot be written as JSON",
    );
  });
});

describe("/metrics", () => {
  test("needs its token, and counts connections, turns, first tokens, replays and refusals", async () => {
    const { http, connect } = await openShop({ metricsToken: token, agents: { search: whoAmI } });
    const shopper = connect({ query: "?ext=1" });
    for (const _resent of [false, true]) await shopper.ask("x", { request_id: "r1", sequence: 1 });
    await connect({ origin: "https://other.test" }).closed;
    expect((await fetch(`${http}/metrics`)).status).toBe(401);
    expect((await (await fetch(`${http}/metrics`, { headers: authorized })).text()).split("\n")).toEqual(
      expect.arrayContaining([
        "aislewire_connections 1",
        'aislewire_turns_total{agent="search",outcome="ok"} 1',
        "aislewire_first_token_seconds_count 1",
        'aislewire_replays_total{how="replayed"} 1',
        'aislewire_refusals_total{reason="origin"} 1',
      ]),
    );
  });

  test("can be made public", async () => {
    expect((await fetch(`${(await openShop({ publicMetrics: true })).http}/metrics`)).status).toBe(200);
  });
});
