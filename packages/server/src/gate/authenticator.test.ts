import { once } from "node:events";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair, type JWTPayload, SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import type { Credentials } from "../config/options.js";
import { listen } from "../http/listen.js";
import { latch, openShop, recordingLogger, SHOP } from "../http/test-shop.js";

const secret = "a-secret-for-tests-that-is-long-enough";
const jwt = { secret, issuer: "shop", audience: "assistant" };
const seconds = (): number => Math.floor(Date.now() / 1000);
const claims = (more: JWTPayload): JWTPayload => ({
  sub: "u1",
  iss: "shop",
  aud: "assistant",
  exp: seconds() + 600,
  ...more,
});
const sign = (more: JWTPayload = {}, key = secret, alg = "HS256"): Promise<string> =>
  new SignJWT(claims(more)).setProtectedHeader({ alg }).sign(new TextEncoder().encode(key));
const bearer = (token: string) => ({ headers: { Authorization: `Bearer ${token}` } });
const cookie = (token: string) => ({ headers: { Cookie: `theme=dark; my_token=x; token=${token}` } });

describe("where a token comes from", () => {
  test("a header, or an auth message that a request follows at once", async () => {
    const { connect } = await openShop({ auth: { jwt } });
    expect(await connect().ask()).toBe("anonymous");
    expect(await connect(bearer(await sign())).ask()).toBe("u1");
    const shopper = connect({ query: "?ext=1" });
    await shopper.send({ type: "auth", token: await sign({ sub: "u2" }) });
    expect(await shopper.ask()).toBe("u2");
  });

  test("a query parameter counts only when it is enabled", async () => {
    const query = `?token=${await sign()}`;
    expect(await (await openShop({ auth: { jwt } })).connect({ query }).ask()).toBe("anonymous");
    expect(await (await openShop({ auth: { jwt, queryParameter: "token" } })).connect({ query }).ask()).toBe(
      "u1",
    );
  });

  test("a cookie counts only with an origin that is named", async () => {
    const { connect } = await openShop({ auth: { jwt, cookie: "token" }, origins: ["*"] });
    const jar = cookie(await sign());
    expect(await connect({ ...jar, origin: "https://shop.test" }).ask()).toBe("u1");
    expect(await connect({ ...jar, origin: "https://other.test" }).ask()).toBe("anonymous");
    expect(await connect(jar).ask()).toBe("anonymous");
  });

  test("a stale cookie locks nobody out who has another way in", async () => {
    const stale = { ...cookie(await sign({ exp: 1 })), origin: "https://shop.test" };
    expect(await (await openShop({ auth: { jwt, cookie: "token" } })).connect(stale).ask()).toBe("anonymous");
    const { connect } = await openShop({ auth: { jwt, cookie: "token", required: true } });
    expect((await connect(stale).closed).code).toBe(4001);
    const shopper = connect({ ...stale, query: "?ext=1" });
    await shopper.send({ type: "auth", token: await sign() });
    expect(await shopper.ask()).toBe("u1");
  });
});

describe("tokens that are refused", () => {
  test.each<[string, () => Promise<string>, number, string]>([
    ["expired", () => sign({ exp: seconds() - 600 }), 4001, "expired"],
    ["just expired", () => sign({ exp: seconds() - 1 }), 4001, "expired"],
    ["not valid yet", () => sign({ nbf: seconds() + 600 }), 1008, '"nbf"'],
    ["another issuer's", () => sign({ iss: "other" }), 1008, '"iss"'],
    ["for another audience", () => sign({ aud: "other" }), 1008, '"aud"'],
    ["without a subject", () => sign({ sub: undefined }), 1008, '"sub"'],
    ["signed with another key", () => sign({}, secret.toUpperCase()), 1008, "not valid"],
    ["of another algorithm", () => sign({}, secret, "HS512"), 1008, "algorithm"],
    ["unsigned", async () => new UnsecuredJWT(claims({})).encode(), 1008, "not valid"],
    ["no JWT", async () => "nonsense", 1008, "not valid"],
  ])("%s, in a header or a message", async (_name, make, code, reason) => {
    const { connect } = await openShop({ auth: { jwt } });
    const expected = { code, reason: expect.stringContaining(reason) };
    expect(await connect(bearer(await make())).closed).toEqual(expected);
    const shopper = connect({ query: "?ext=1" });
    await shopper.send({ type: "auth", token: await make() });
    expect(await shopper.closed).toEqual(expected);
  });
});

describe("on a live socket", () => {
  test("required auth closes a socket that asks first, and one that stays silent", async () => {
    const asking = (await openShop({ auth: { jwt, required: true } })).connect();
    await expect(asking.ask()).rejects.toThrow("1008");
    const silent = (await openShop({ auth: { jwt, required: true, timeoutMs: 50 } })).connect();
    expect(await silent.closed).toEqual({ code: 1008, reason: expect.stringContaining("in time") });
  });

  test("a refreshed token outlives the first, and an unrefreshed one ends at the next turn", async () => {
    const { connect } = await openShop({ auth: { jwt } });
    const [fresh, stale] = [
      connect({ ...bearer(await sign()), query: "?ext=1" }),
      connect(bearer(await sign())),
    ];
    await fresh.send({ type: "auth", token: await sign({ exp: seconds() + 7200 }) });
    await Promise.all([fresh.until("authenticated"), stale.ping()]);
    vi.setSystemTime(Date.now() + 3_600_000);
    onTestFinished(() => void vi.useRealTimers());
    expect(await fresh.ask()).toBe("u1");
    await expect(stale.ask()).rejects.toThrow("4001");
  });

  test("a session that a user has claimed is closed to everyone else", async () => {
    const { connect } = await openShop({ auth: { jwt } });
    const path = "/ws/unified/claimed";
    expect(await connect({ path }).ask()).toBe("anonymous");
    expect(await connect({ path, ...bearer(await sign()) }).ask()).toBe("u1");
    await expect(connect({ path }).ask()).rejects.toThrow("4005");
    expect((await connect({ path, ...bearer(await sign({ sub: "u2" })) }).closed).code).toBe(4005);
  });

  test("a user's sockets are counted once each, however they signed in", async () => {
    const { connect } = await openShop({ auth: { jwt }, limits: { maxConnectionsPerUser: 2 } });
    const token = await sign();
    await connect(bearer(token)).ping();
    const second = connect({ query: "?ext=1" });
    for (const _refresh of [1, 2]) {
      await second.send({ type: "auth", token });
      await second.until("authenticated");
    }
    const full = { code: 4002, reason: expect.stringContaining("maxConnectionsPerUser is 2") };
    expect(await connect(bearer(token)).closed).toEqual(full);
    const third = connect({ query: "?ext=1" });
    await third.send({ type: "auth", token });
    expect(await third.closed).toEqual(full);
    expect(await connect(bearer(await sign({ sub: "u2" }))).ask()).toBe("u2");
  });
});

test("a key set verifies its own keys' tokens, and its outage asks the client to come back", async () => {
  const [ours, theirs] = [await generateKeyPair("ES256"), await generateKeyPair("ES256")];
  const keys = JSON.stringify({ keys: [{ ...(await exportJWK(ours.publicKey)), kid: "k" }] });
  let status = 500;
  const provider = createServer((_request, response) => response.writeHead(status).end(keys));
  onTestFinished(() => void provider.close());
  const jwksUrl = `http://127.0.0.1:${(await listen(provider, { port: 0 })).port}/`;
  const { connect } = await openShop({
    auth: { jwt: { jwksUrl, issuer: "shop", audience: "assistant", userClaim: "cid" } },
  });
  const signed = async (key: typeof ours, kid = "k") =>
    bearer(
      await new SignJWT(claims({ cid: 42 })).setProtectedHeader({ alg: "ES256", kid }).sign(key.privateKey),
    );

  expect((await connect(await signed(ours)).closed).code).toBe(4002);
  status = 200;
  expect(await connect(await signed(ours)).ask()).toBe("42");
  for (const bad of [
    await signed(theirs),
    await signed(theirs, "unknown"),
    bearer(await sign({ cid: 42 })),
  ]) {
    expect((await connect(bad).closed).code).toBe(1008);
  }
});

describe("the authenticate hook", () => {
  const authenticate = ({ token, headers }: Credentials) => {
    if (token === "broken") throw new Error("The user database is down");
    if (token === "stuck") return new Promise<never>(() => {});
    const id = token === "opaque" ? "by-token" : headers.cookie === "sid=1" ? "by-cookie" : null;
    return id === null ? null : { id };
  };

  test("serves other schemes beside JWTs, and sees cookies only from the shop's pages", async () => {
    const { connect } = await openShop({ auth: { jwt, authenticate } });
    const headers = { Cookie: "sid=1" };
    expect(await connect(bearer(await sign())).ask()).toBe("u1");
    expect(await connect(bearer("opaque")).ask()).toBe("by-token");
    expect(await connect({ headers, origin: "https://shop.test" }).ask()).toBe("by-cookie");
    expect(await connect({ headers }).ask()).toBe("anonymous");
    expect((await connect(bearer("unknown")).closed).code).toBe(1008);
  });

  test.each(["broken", "stuck"])("a %s hook lets nobody in, and gives nothing away", async (token) => {
    const { connect } = await openShop({ auth: { authenticate, timeoutMs: 50 } });
    expect(await connect(bearer(token)).closed).toEqual({
      code: 4002,
      reason: "Credentials cannot be checked at the moment",
    });
  });

  test("a frame sent while it runs is not lost, and a client that leaves holds no seat", async () => {
    const [asked, verdict] = [latch(), latch()];
    let calls = 0;
    const slow = async () => {
      if (++calls === 2) asked.open();
      await verdict.opened;
      return { id: "u1" };
    };
    const { connect } = await openShop({ auth: { authenticate: slow }, limits: { maxConnections: 2 } });
    const requests: import("node:http").ClientRequest[] = [];
    const finishRequest = (request: (typeof requests)[number]): void => void requests.push(request.end());
    const [eager] = [connect({ finishRequest }), connect({ finishRequest })];
    await asked.opened;
    const query = Buffer.from(JSON.stringify({ type: "query", content: "hi", website_code: SHOP }));
    requests[0]?.socket?.write(Buffer.concat([Buffer.from([0x81, 0x80 | query.length, 0, 0, 0, 0]), query]));
    const leaving = requests[1]?.socket?.resetAndDestroy();
    if (leaving) await once(leaving, "close");
    verdict.open();
    expect(await eager.answer()).toBe("u1");
    await vi.waitFor(async () => expect(await connect().ask()).toBe("u1"), 20_000);
  });
});

test.each(["2001-01-01T00:00:00Z", Number.NaN])(
  "a hook's expiresAt of %s lets nobody in",
  async (expiresAt) => {
    const { logger, lines } = recordingLogger();
    const { connect } = await openShop({ logger, auth: { authenticate: () => ({ id: "u", expiresAt }) } });
    expect((await connect().closed).code).toBe(4002);
    expect(lines).toContainEqual(expect.objectContaining({ error: expect.stringContaining("expiresAt") }));
  },
);
