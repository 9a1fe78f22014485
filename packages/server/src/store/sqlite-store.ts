import type Database from "libsql";
import { LocalBus } from "./local-bus.js";
import { acquireRow, commitRow, emptyRow, type SessionRow } from "./session-row.js";
import { firstRow, openDatabase } from "./sqlite-schema.js";
import {
  type Acquisition,
  type Commit,
  DEFAULT_TTL_MS,
  type LeaseRequest,
  type SessionOwner,
  type Store,
  type StoreOptions,
} from "./store.js";

export interface SqliteStoreOptions extends StoreOptions {
  /** The sessions that were used longest ago are dropped once the file's data is larger. Default: 2 GiB. */
  maxBytes?: number;
  onError?(error: unknown): void;
}

/** Deleting and vacuuming this much at a time keeps each step to a few milliseconds. */
const SWEEP_SESSIONS = 50;
const SWEEP_PAGES = 200;

const QUERIES = {
  read: "SELECT expires_at, head, state FROM sessions WHERE id = ?",
  frames: "SELECT frames FROM turns WHERE session_id = ? AND attempt_id = ?",
  usage: `SELECT sessions, (page_count - freelist_count) * page_size, freelist_count
    FROM tally, pragma_page_count, pragma_freelist_count, pragma_page_size`,
};
const CHANGES = {
  insert: "INSERT INTO sessions (expires_at, head, state, id) VALUES (?, ?, ?, ?)",
  update: "UPDATE sessions SET expires_at = ?, head = ?, state = ? WHERE id = ?",
  updateHead: "UPDATE sessions SET head = ? WHERE id = ?",
  remove: "DELETE FROM sessions WHERE id = ?",
  addTurn: "INSERT INTO turns (session_id, attempt_id, frames) VALUES (?, ?, ?)",
  removeTurn: "DELETE FROM turns WHERE session_id = ? AND attempt_id = ?",
  removeOldest: `DELETE FROM sessions WHERE id IN (
    SELECT id FROM sessions WHERE expires_at <= ? AND (head ->> 'leaseAttemptId' IS NULL OR head ->> 'leaseUntil' <= ?)
    ORDER BY expires_at LIMIT ?)`,
};

/**
 * Keeps sessions in one file, for one node. A second process may open it during a deploy: leases and
 * replay hold across both, but messages between nodes do not travel.
 */
export class SqliteStore extends LocalBus implements Store {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  private readonly ttlMs: number;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    path: string,
    private readonly options: SqliteStoreOptions = {},
  ) {
    super();
    this.database = openDatabase(path);
    this.ttlMs = options.ttlMs ?? DEFAULT_TTL_MS;
    this.scheduleSweep(0);
  }

  async admit(sessionId: string, userId: string | null): Promise<SessionOwner> {
    const found = this.read(sessionId);
    const row = found && isAlive(found) ? found : null;
    if (userId === null || row?.userId) return { userId: row?.userId ?? null, website: row?.website ?? null };
    return this.change(sessionId, (claimed) => {
      claimed.userId ??= userId;
      return { userId: claimed.userId, website: claimed.website };
    });
  }

  async acquire(request: LeaseRequest): Promise<Acquisition> {
    return this.change(request.sessionId, (row) => {
      const found = acquireRow(row, request, Date.now());
      if (found.kind !== "finished") return found;
      const frames = String(this.query("frames", request.sessionId, found.turn.attemptId)?.[0]);
      return { kind: "finished", turn: { ...found.turn, frames } };
    });
  }

  async renew(sessionId: string, attemptId: string, leaseMs: number): Promise<boolean> {
    return this.change(sessionId, (row) => {
      if (row.leaseAttemptId === attemptId) row.leaseUntil = Date.now() + leaseMs;
      return row.leaseAttemptId === attemptId;
    });
  }

  async commit(sessionId: string, attemptId: string, { turn, ...commit }: Commit): Promise<boolean> {
    return this.change(sessionId, (row) => {
      if (row.leaseAttemptId === attemptId) {
        row.expiresAt = Date.now() + this.ttlMs;
        if (turn) this.run("addTurn", sessionId, attemptId, turn.frames);
        if (turn && row.earlierTurn) this.run("removeTurn", sessionId, row.earlierTurn.attemptId);
      }
      return commitRow(row, attemptId, { ...commit, turn: turn && { ...turn, frames: "" } });
    });
  }

  async release(sessionId: string, attemptId: string): Promise<void> {
    this.change(sessionId, (row) => {
      if (row.leaseAttemptId === attemptId) row.leaseAttemptId = null;
    });
  }

  /** Takes the write lock, as every turn must. */
  async ping(): Promise<void> {
    this.transaction(() => {});
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    if (!this.database.open) return;
    try {
      // libsql keeps the file open until its statements are collected, so it would not do this itself.
      this.database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    } finally {
      this.statements.clear();
      this.database.close();
    }
  }

  private prepared(sql: string, raw: boolean): Database.Statement {
    if (!this.database.open) throw new Error("The SQLite store is closed.");
    let statement = this.statements.get(sql);
    if (!statement) {
      statement = raw ? this.database.prepare(sql).raw() : this.database.prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement;
  }

  private query(name: keyof typeof QUERIES, ...parameters: unknown[]): unknown[] | undefined {
    return firstRow(this.prepared(QUERIES[name], true), ...parameters);
  }

  private run(name: keyof typeof CHANGES, ...parameters: unknown[]): number {
    return this.prepared(CHANGES[name], false).run(parameters).changes;
  }

  /**
   * Every change goes through here. libsql leaves a prepared statement half-run when it meets another
   * process's lock, which blocks all later commits, so the lock is taken first, and by `exec`.
   */
  private transaction<Result>(work: () => Result): Result {
    if (!this.database.open) throw new Error("The SQLite store is closed.");
    this.database.exec("BEGIN IMMEDIATE");
    try {
      const result = work();
      this.database.exec("COMMIT");
      return result;
    } catch (error) {
      if (this.database.inTransaction) this.database.exec("ROLLBACK");
      throw error;
    }
  }

  private read(sessionId: string): SessionRow | null {
    const [expiresAt, head, state] = this.query("read", sessionId) ?? [];
    if (typeof head !== "string") return null;
    return { ...emptyRow(Number(expiresAt)), ...JSON.parse(head), state: String(state) };
  }

  /** Reads a session, applies a change to it and writes it back, in one transaction. */
  private change<Result>(sessionId: string, apply: (row: SessionRow) => Result): Result {
    return this.transaction(() => {
      const found = this.read(sessionId);
      const before = found && isAlive(found) ? found : null;
      if (found && !before) this.run("remove", sessionId);
      const row = before ? { ...before } : emptyRow(Date.now() + this.ttlMs);
      const result = apply(row);
      const { state, expiresAt, ...head } = row;
      if (before?.state === state && before.expiresAt === expiresAt) {
        this.run("updateHead", JSON.stringify(head), sessionId);
      } else this.run(before ? "update" : "insert", expiresAt, JSON.stringify(head), state, sessionId);
      return result;
    });
  }

  private scheduleSweep(delayMs: number): void {
    this.timer = setTimeout(() => {
      let more = false;
      try {
        more = this.sweep();
      } catch (error) {
        this.options.onError?.(error);
      }
      this.scheduleSweep(more ? 0 : Math.min(this.ttlMs, 10_000));
    }, delayMs).unref();
  }

  /** Does one step of removing what has expired or is over the bounds, and says whether more is left. */
  private sweep(): boolean {
    const now = Date.now();
    const remove = (until: number, count: number): boolean =>
      this.transaction(() => this.run("removeOldest", until, now, count)) > 0;
    if (remove(now, SWEEP_SESSIONS)) return true;
    const [sessions = 0, bytes = 0, freePages = 0] = (this.query("usage") ?? []).map(Number);
    const { maxSessions = 1_000_000, maxBytes = 2 * 1024 ** 3 } = this.options;
    const excess = Math.min(bytes > maxBytes ? SWEEP_SESSIONS : sessions - maxSessions, SWEEP_SESSIONS);
    if (excess > 0 && remove(Number.MAX_SAFE_INTEGER, excess)) return true;
    if (freePages === 0) return false;
    this.database.exec(`PRAGMA incremental_vacuum(${SWEEP_PAGES})`);
    if (freePages > SWEEP_PAGES) return true;
    // The file only shrinks at a checkpoint.
    this.database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    return false;
  }
}

function isAlive(row: SessionRow): boolean {
  const now = Date.now();
  return row.expiresAt > now || (row.leaseAttemptId !== null && row.leaseUntil > now);
}
