/** The version of what the stores write. A store refuses data of a later version, and never changes it. */
export const STORE_FORMAT = 1;

/** Who a session belongs to. Each is set once. */
export interface SessionOwner {
  userId: string | null;
  /** The key of the website that the session is bound to. */
  website: string | null;
}

export interface SessionRecord extends SessionOwner {
  /** The highest `sequence` that was committed, or -1. */
  sequence: number;
  /** `SessionState` as JSON. */
  state: string;
}

export interface StoredTurn {
  requestId: string;
  attemptId: string;
  /** One frame's JSON a line. */
  frames: string;
}

export interface LeaseRequest {
  sessionId: string;
  /** A user takes ownership of a session that has no owner. */
  userId: string | null;
  requestId: string | null;
  /** The lease's fencing token. */
  attemptId: string;
  leaseMs: number;
}

export type Acquisition =
  | { kind: "acquired"; session: SessionRecord }
  | { kind: "held"; requestId: string | null; attemptId: string }
  | { kind: "finished"; turn: StoredTurn }
  | { kind: "forbidden" };

/** What a turn leaves behind. Null keeps what is there. */
export interface Commit {
  website: string | null;
  sequence: number;
  state: string | null;
  turn: StoredTurn | null;
}

/**
 * Where sessions live. Every method is atomic, and rejects while the store cannot be reached.
 *
 * A session keeps its last two turns. A client has one request in flight, so it can only ever ask
 * for the last again; the second covers a `cancel` that was recorded after it.
 */
export interface Store {
  /** Gives a session that has no owner to the user, if there is one, and says whose it is. */
  admit(sessionId: string, userId: string | null): Promise<SessionOwner>;
  /** Takes the session's lease, unless the session is another user's, the request is finished, or the lease is held. */
  acquire(request: LeaseRequest): Promise<Acquisition>;
  /** False when another attempt has taken the lease. A lease that ran out and that nobody took is still good. */
  renew(sessionId: string, attemptId: string, leaseMs: number): Promise<boolean>;
  /** Writes the turn and frees the lease. False when the lease was lost. Repeating a commit is harmless. */
  commit(sessionId: string, attemptId: string, commit: Commit): Promise<boolean>;
  /** Frees the lease, if this attempt still has it. */
  release(sessionId: string, attemptId: string): Promise<void>;
  /** Sends a message to one node, or to all for null. Delivery is not guaranteed. */
  publish(node: string | null, message: string): Promise<void>;
  /** Listens to the messages for this node and for all. Returns the way to stop. */
  subscribe(node: string, listener: (message: string) => void): () => void;
  ping(): Promise<void>;
  close(): Promise<void>;
}

export interface StoreOptions {
  /** How long a session is kept after its last turn. Default: 24 hours. */
  ttlMs?: number;
  /** The memory and SQLite stores drop the sessions that were used longest ago beyond this. Default: 100,000 in memory, 1,000,000 in SQLite. */
  maxSessions?: number;
}

export const DEFAULT_TTL_MS = 24 * 60 * 60 * 1000;

export function newerFormatError(where: string, version: number | string): Error {
  return new Error(
    `${where} holds sessions in format ${version}, but this version of Aislewire reads up to format ${STORE_FORMAT}. Upgrade Aislewire, or use another store.`,
  );
}
