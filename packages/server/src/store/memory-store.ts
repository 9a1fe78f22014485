import { LocalBus } from "./local-bus.js";
import { acquireRow, commitRow, emptyRow, type SessionRow } from "./session-row.js";
import {
  type Acquisition,
  type Commit,
  DEFAULT_TTL_MS,
  type LeaseRequest,
  type SessionOwner,
  type Store,
  type StoreOptions,
} from "./store.js";

export interface MemoryStoreOptions extends StoreOptions {
  /** The length of all states and turns together, in UTF-16 code units. Default: 128 Mi. */
  maxLength?: number;
}

/** A session's place in the order of use is refreshed this seldom, since moving it costs more than a turn's other writes. */
const REORDER_AFTER_MS = 1000;

interface Entry extends SessionRow {
  orderedAt: number;
}

function lengthOf(row: SessionRow): number {
  return row.state.length + (row.lastTurn?.frames.length ?? 0) + (row.earlierTurn?.frames.length ?? 0);
}

/** Keeps sessions for as long as the process lives. */
export class MemoryStore extends LocalBus implements Store {
  /** Used longest ago first. */
  private readonly rows = new Map<string, Entry>();
  private readonly ttlMs: number;
  private readonly maxSessions: number;
  private readonly maxLength: number;
  private length = 0;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(options: MemoryStoreOptions = {}) {
    super();
    this.ttlMs = options.ttlMs ?? DEFAULT_TTL_MS;
    this.maxSessions = options.maxSessions ?? 100_000;
    this.maxLength = options.maxLength ?? 128 * 1024 * 1024;
  }

  /** How many sessions it holds. */
  get size(): number {
    return this.rows.size;
  }

  async admit(sessionId: string, userId: string | null): Promise<SessionOwner> {
    const row = userId === null ? this.find(sessionId, Date.now()) : this.touch(sessionId, Date.now());
    if (row) row.userId ??= userId;
    return { userId: row?.userId ?? null, website: row?.website ?? null };
  }

  async acquire(request: LeaseRequest): Promise<Acquisition> {
    const now = Date.now();
    return acquireRow(this.touch(request.sessionId, now), request, now);
  }

  async renew(sessionId: string, attemptId: string, leaseMs: number): Promise<boolean> {
    const row = this.rows.get(sessionId);
    if (row?.leaseAttemptId !== attemptId) return false;
    row.leaseUntil = Date.now() + leaseMs;
    return true;
  }

  async commit(sessionId: string, attemptId: string, commit: Commit): Promise<boolean> {
    const row = this.rows.get(sessionId);
    if (!row) return false;
    const before = lengthOf(row);
    if (!commitRow(row, attemptId, commit)) return false;
    const now = Date.now();
    row.expiresAt = now + this.ttlMs;
    this.length += lengthOf(row) - before;
    if (this.length > this.maxLength) this.evict(now, row);
    return true;
  }

  async release(sessionId: string, attemptId: string): Promise<void> {
    const row = this.rows.get(sessionId);
    if (row?.leaseAttemptId === attemptId) row.leaseAttemptId = null;
  }

  async ping(): Promise<void> {}

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    this.rows.clear();
    this.length = 0;
  }

  private find(sessionId: string, now: number): Entry | undefined {
    const row = this.rows.get(sessionId);
    if (!row || row.expiresAt > now || isLeased(row, now)) return row;
    this.drop(sessionId, row);
    return undefined;
  }

  private touch(sessionId: string, now: number): Entry {
    let row = this.find(sessionId, now);
    if (!row) {
      row = Object.assign(emptyRow(now + this.ttlMs), { orderedAt: now });
      this.rows.set(sessionId, row);
      this.length += lengthOf(row);
      if (this.rows.size > this.maxSessions) this.evict(now, row);
      this.timer ??= this.startExpiry();
    } else if (now - row.orderedAt >= REORDER_AFTER_MS) {
      row.orderedAt = now;
      this.rows.delete(sessionId);
      this.rows.set(sessionId, row);
    }
    return row;
  }

  private startExpiry(): ReturnType<typeof setInterval> {
    const timer = setInterval(
      () => {
        const now = Date.now();
        for (const sessionId of this.rows.keys()) this.find(sessionId, now);
      },
      Math.min(this.ttlMs, 60_000),
    );
    // Browsers, where the mock runs this store, return a number.
    if (typeof timer === "object") timer.unref();
    return timer;
  }

  /** Frees a hundredth more than it must: finding the oldest key of a Map that shrinks from the front is slow. */
  private evict(now: number, keep: SessionRow): void {
    const sessions = Math.ceil(this.maxSessions * 0.99);
    for (const [sessionId, row] of this.rows) {
      if (this.rows.size <= sessions && this.length <= this.maxLength * 0.99) return;
      if (row !== keep && !isLeased(row, now)) this.drop(sessionId, row);
    }
  }

  private drop(sessionId: string, row: SessionRow): void {
    this.rows.delete(sessionId);
    this.length -= lengthOf(row);
  }
}

function isLeased(row: SessionRow, now: number): boolean {
  return row.leaseAttemptId !== null && row.leaseUntil > now;
}
