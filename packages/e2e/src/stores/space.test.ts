import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { MemoryStore } from "../../../server/src/store/memory-store.js";
import { RedisStore } from "../../../server/src/store/redis-store.js";
import { SqliteStore } from "../../../server/src/store/sqlite-store.js";
import { startRedis } from "../processes.js";
import { findProgram } from "../programs.js";

const redisServer = findProgram("redis-server");
const HOUR_MS = 3_600_000;

async function fill(store, sessions) {
  onTestFinished(() => store.close());
  for (let n = 0; n < sessions; n++) {
    await store.acquire({ sessionId: `s${n}`, userId: null, requestId: "r", attemptId: "a", leaseMs: 5000 });
    const turn = { requestId: "r", attemptId: "a", frames: "x".repeat(20_000) };
    await store.commit(`s${n}`, "a", { website: "w", sequence: 1, state: null, turn });
    if (vi.isFakeTimers()) vi.setSystemTime(Date.now() + 1);
  }
}

const kept = async (store, sessionId) => (await store.admit(sessionId, null)).website !== null;

function fakeClock() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

function sqlite(options) {
  const folder = mkdtempSync(join(tmpdir(), "aislewire-space-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const bytes = () => readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  return { store: new SqliteStore(join(folder, "sessions.db"), options), bytes };
}

test("the memory store lets expired sessions go without being asked for them", async () => {
  fakeClock();
  const store = new MemoryStore();
  await fill(store, 100);
  await vi.advanceTimersByTimeAsync(23 * HOUR_MS);
  expect(store.size).toBe(100);
  await vi.advanceTimersByTimeAsync(2 * HOUR_MS);
  expect(store.size).toBe(0);
});

test.each([{ maxSessions: 10 }, { maxLength: 210_000 }])(
  "the memory store keeps the newest within %j",
  async (bound) => {
    const store = new MemoryStore(bound);
    await store.acquire({
      sessionId: "running",
      userId: null,
      requestId: null,
      attemptId: "a",
      leaseMs: HOUR_MS,
    });
    await fill(store, 100);
    expect(store.size).toBeLessThanOrEqual(11);
    expect([await kept(store, "s0"), await kept(store, "s99")]).toEqual([false, true]);
    expect(await store.renew("running", "a", HOUR_MS)).toBe(true);
  },
);

test("the SQLite file shrinks once its sessions have expired", async () => {
  fakeClock();
  const { store, bytes } = sqlite({ ttlMs: 60_000 });
  await fill(store, 300);
  await vi.advanceTimersByTimeAsync(30_000);
  expect(bytes()).toBeGreaterThan(6_000_000);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(bytes()).toBeLessThan(150_000);
});

test.each([{ maxSessions: 120 }, { maxBytes: 2_500_000 }])(
  "the SQLite store keeps the newest within %j",
  async (bound) => {
    fakeClock();
    const { store, bytes } = sqlite(bound);
    await fill(store, 300);
    await vi.advanceTimersByTimeAsync(30_000);
    expect([await kept(store, "s170"), await kept(store, "s299")]).toEqual([false, true]);
    expect(bytes()).toBeLessThan(2_700_000);
  },
);

test.skipIf(!redisServer)("every Redis key expires, whatever made it", async () => {
  const server = await startRedis(redisServer);
  onTestFinished(() => server.stop());
  const store = await RedisStore.open(server.url);
  await fill(store, 2);
  await store.admit("claimed", "ann");
  await store.acquire({
    sessionId: "abandoned",
    userId: null,
    requestId: null,
    attemptId: "a",
    leaseMs: 5000,
  });
  await store.admit("only looked at", null);
  const keys = await store.redis.keys("*");
  const hours = await Promise.all(
    keys.map(async (key) => Math.round((await store.redis.pttl(key)) / HOUR_MS)),
  );
  expect(hours).toEqual([24, 24, 24, 24, 24]);
});
