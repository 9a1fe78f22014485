import { MemoryStore } from "./memory-store.js";
import type { RedisClient } from "./redis-connection.js";
import type { RedisStoreOptions } from "./redis-store.js";
import type { Store } from "./store.js";

export interface OpenedStore {
  store: Store;
  /** The store's own connection, for limits that must hold across nodes. */
  redis: RedisClient | null;
}

/** Opens the store that a `--store` value names. A driver is loaded only when it is used. */
export async function openStore(spec: string, options: RedisStoreOptions = {}): Promise<OpenedStore> {
  if (spec === "memory") return { store: new MemoryStore(options), redis: null };
  const path = /^sqlite:(?:\/\/)?(.+)$/s.exec(spec)?.[1];
  if (path) {
    const { SqliteStore } = await import("./sqlite-store.js");
    return { store: new SqliteStore(path, options), redis: null };
  }
  if (/^rediss?(\+cluster)?:\/\//.test(spec)) {
    const { RedisStore } = await import("./redis-store.js");
    const store = await RedisStore.open(spec, options);
    return { store, redis: store.redis };
  }
  // The value is not repeated, since a mistyped URL may hold a password.
  throw new Error("store must be memory, sqlite:PATH, redis://…, rediss://… or redis+cluster://HOST:PORT,…");
}
