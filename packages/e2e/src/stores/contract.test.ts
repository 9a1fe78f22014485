import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { openStore } from "../../../server/src/store/open-store.js";
import { startRedis } from "../processes.js";
import { findProgram } from "../programs.js";
import { startRedisCluster } from "./redis-cluster.js";

const redisServer = findProgram("redis-server");
const backends = {
  memory: async () => ({ url: "memory", stop() {} }),
  SQLite: async () => {
    const folder = mkdtempSync(join(tmpdir(), "aislewire-store-"));
    return { url: `sqlite:${folder}/new/sessions.db`, stop: () => rmSync(folder, { recursive: true }) };
  },
  Redis: redisServer && (() => startRedis(redisServer)),
  "Redis Cluster": redisServer && (() => startRedisCluster(redisServer)),
};

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

for (const [name, start] of Object.entries(backends)) {
  describe.skipIf(!start)(`the ${name} store`, () => {
    let backend;
    beforeAll(async () => {
      backend = await start();
    });
    afterAll(() => backend.stop());

    async function session(options = {}) {
      const { store } = await openStore(backend.url, options);
      onTestFinished(() => store.close());
      const id = `{${crypto.randomUUID()}} é'";`;
      const acquire = (attemptId, requestId = null, { userId = null, leaseMs = 60_000 } = {}) =>
        store.acquire({ sessionId: id, userId, requestId, attemptId, leaseMs });
      const commit = (attemptId, requestId = null, change = {}) => {
        const turn = requestId && { requestId, attemptId, frames: `{"of":"${attemptId}"}\n{"type":"🛒"}` };
        return store.commit(id, attemptId, { website: null, sequence: -1, state: null, turn, ...change });
      };
      return { store, id, acquire, commit };
    }

    test("starts a session empty, and gives back what was committed", async () => {
      const { acquire, commit } = await session();
      const empty = { userId: null, website: null, sequence: -1, state: "{}" };
      expect(await acquire("a")).toEqual({ kind: "acquired", session: empty });
      const change = { website: "https://shop.test", sequence: Number.MAX_SAFE_INTEGER, state: '{"x":"ż"}' };
      expect(await commit("a", null, change)).toBe(true);
      await acquire("b");
      await commit("b", null, { website: "https://other.test", sequence: 5 });
      expect(await acquire("c")).toEqual({ kind: "acquired", session: { userId: null, ...change } });
    });

    test("gives the lease to exactly one of many", async () => {
      const { acquire } = await session();
      const results = await Promise.all(Array.from({ length: 20 }, (_, n) => acquire(`a${n}`, `r${n}`)));
      const winner = results.findIndex((result) => result.kind === "acquired");
      const held = { kind: "held", attemptId: `a${winner}`, requestId: `r${winner}` };
      expect(results.filter((_, n) => n !== winner)).toEqual(Array(19).fill(held));
    });

    test("keeps the last two turns for replay, even while a third runs", async () => {
      const { acquire, commit } = await session();
      const odd = "\0\ud800\n";
      for (const id of ["1", "2", odd]) {
        await acquire(`a${id.length}${id.charCodeAt(0)}`, id);
        await commit(`a${id.length}${id.charCodeAt(0)}`, id);
      }
      expect((await acquire("x", "1")).kind).toBe("acquired");
      expect(await acquire("y", "2")).toEqual({
        kind: "finished",
        turn: { requestId: "2", attemptId: "a150", frames: '{"of":"a150"}\n{"type":"🛒"}' },
      });
      expect((await acquire("z", odd)).turn.attemptId).toBe("a30");
    });

    test("fences an attempt whose lease was taken", async () => {
      const { store, id, acquire, commit } = await session();
      await acquire("old", "r", { leaseMs: 1 });
      await eventually(async () => expect((await acquire("new", "r")).kind).toBe("acquired"));
      expect(await store.renew(id, "old", 60_000)).toBe(false);
      await store.release(id, "old");
      expect(await commit("old", "r", { state: '"old"' })).toBe(false);
      expect(await commit("new", "r", { state: '"new"' })).toBe(true);
      expect((await acquire("next")).session.state).toBe('"new"');
    });

    test("renews and releases a lease", async () => {
      const { store, id, acquire, commit } = await session();
      await acquire("a", null, { leaseMs: 1 });
      expect(await store.renew(id, "a", 60_000)).toBe(true);
      await new Promise((resolve) => setTimeout(resolve, 5));
      expect(await acquire("b")).toEqual({ kind: "held", attemptId: "a", requestId: null });
      await store.release(id, "a");
      expect(await commit("a")).toBe(false);
      expect((await acquire("b")).kind).toBe("acquired");
    });

    test("takes a repeated commit without applying it again", async () => {
      const { acquire, commit } = await session();
      for (const id of ["1", "2"]) {
        await acquire(id, `r${id}`);
        await commit(id, `r${id}`, { state: id });
      }
      expect([await commit("2", "r2", { state: "9" }), await commit("1", "r1", { state: "9" })]).toEqual([
        true,
        true,
      ]);
      expect((await acquire("x", "r1")).kind).toBe("finished");
      expect((await acquire("y")).session.state).toBe("2");
    });

    test("closes a claimed session to everyone else", async () => {
      const { store, id, acquire, commit } = await session();
      expect(await store.admit(id, null)).toEqual({ userId: null, website: null });
      await acquire("a", "r");
      await commit("a", "r", { website: "w" });
      for (const userId of ["ann\0", "ann", null]) {
        expect(await store.admit(id, userId)).toEqual({ userId: "ann\0", website: "w" });
      }
      expect(await acquire("b", "r")).toEqual({ kind: "forbidden" });
      expect(await acquire("b", "r", { userId: "ann" })).toEqual({ kind: "forbidden" });
      expect((await acquire("b", "r", { userId: "ann\0" })).kind).toBe("finished");
    });

    test("forgets a session after its time", async () => {
      const { store, id, acquire, commit } = await session({ ttlMs: 50 });
      await acquire("a", "r", { userId: "ann" });
      expect(await commit("a", "r", { website: "w", state: "1" })).toBe(true);
      await eventually(async () =>
        expect(await store.admit(id, null)).toEqual({ userId: null, website: null }),
      );
      expect(await acquire("b", "r")).toMatchObject({ kind: "acquired", session: { state: "{}" } });
    });

    test("carries messages to one node or to all", async () => {
      const { store } = await session();
      const heard = { one: new Set(), two: new Set() };
      for (const node of ["one", "two"]) store.subscribe(node, (message) => heard[node].add(message));
      await eventually(async () => {
        await store.publish("one", "private");
        await store.publish(null, "public");
        expect(heard).toEqual({ one: new Set(["private", "public"]), two: new Set(["public"]) });
      });
    });
  });
}
