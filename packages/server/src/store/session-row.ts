import type { Acquisition, Commit, LeaseRequest, SessionRecord, StoredTurn } from "./store.js";

/** All that is kept of a session. The memory and SQLite stores share these rules; Redis has them in Lua. */
export interface SessionRow extends SessionRecord {
  leaseAttemptId: string | null;
  leaseRequestId: string | null;
  leaseUntil: number;
  committedAttemptId: string | null;
  lastTurn: StoredTurn | null;
  earlierTurn: StoredTurn | null;
  expiresAt: number;
}

export function emptyRow(expiresAt: number): SessionRow {
  return {
    userId: null,
    website: null,
    sequence: -1,
    state: "{}",
    leaseAttemptId: null,
    leaseRequestId: null,
    leaseUntil: 0,
    committedAttemptId: null,
    lastTurn: null,
    earlierTurn: null,
    expiresAt,
  };
}

export function acquireRow(row: SessionRow, request: LeaseRequest, now: number): Acquisition {
  row.userId ??= request.userId;
  if (row.userId !== request.userId) return { kind: "forbidden" };
  if (row.lastTurn?.requestId === request.requestId) return { kind: "finished", turn: row.lastTurn };
  if (row.earlierTurn?.requestId === request.requestId) return { kind: "finished", turn: row.earlierTurn };
  if (row.leaseAttemptId !== null && row.leaseUntil > now) {
    return { kind: "held", requestId: row.leaseRequestId, attemptId: row.leaseAttemptId };
  }
  row.leaseAttemptId = request.attemptId;
  row.leaseRequestId = request.requestId;
  row.leaseUntil = now + request.leaseMs;
  const { userId, website, sequence, state } = row;
  return { kind: "acquired", session: { userId, website, sequence, state } };
}

export function commitRow(row: SessionRow, attemptId: string, commit: Commit): boolean {
  if (row.leaseAttemptId !== attemptId) {
    return row.committedAttemptId === attemptId || row.earlierTurn?.attemptId === attemptId;
  }
  row.leaseAttemptId = null;
  row.leaseRequestId = null;
  row.committedAttemptId = attemptId;
  row.website ??= commit.website;
  row.sequence = Math.max(row.sequence, commit.sequence);
  row.state = commit.state ?? row.state;
  if (commit.turn) {
    row.earlierTurn = row.lastTurn;
    row.lastTurn = commit.turn;
  }
  return true;
}
