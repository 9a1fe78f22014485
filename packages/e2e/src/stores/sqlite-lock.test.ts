import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../../server/src/store/sqlite-schema.js";
import { SqliteStore } from "../../../server/src/store/sqlite-store.js";

test("a SQLite store fails while another connection holds the file, and works again afterwards", async () => {
  const folder = mkdtempSync(join(tmpdir(), "aislewire-lock-"));
  const store = new SqliteStore(join(folder, "sessions.db"));
  const other = openDatabase(join(folder, "sessions.db"));
  onTestFinished(async () => {
    other.close();
    await store.close();
    rmSync(folder, { recursive: true });
  });
  const lease = { sessionId: "s", userId: null, requestId: null, attemptId: "a", leaseMs: 60_000 };

  other.exec("BEGIN IMMEDIATE");
  await expect(store.acquire(lease)).rejects.toThrow(/locked/);
  await expect(store.ping()).rejects.toThrow(/locked/);
  other.exec("COMMIT");

  expect((await store.acquire(lease)).kind).toBe("acquired");
  expect(await store.commit("s", "a", { website: "w", sequence: 1, state: null, turn: null })).toBe(true);
  expect(await store.admit("s", null)).toEqual({ userId: null, website: "w" });
});
