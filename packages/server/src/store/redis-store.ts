import { createHash } from "node:crypto";
import { createRedisClient, databaseOf, type RedisClient } from "./redis-connection.js";
import { NEWER_FORMAT, scripts } from "./redis-scripts.js";
import {
  type Acquisition,
  type Commit,
  DEFAULT_TTL_MS,
  type LeaseRequest,
  newerFormatError,
  type SessionOwner,
  type Store,
  type StoreOptions,
} from "./store.js";

export interface RedisStoreOptions extends StoreOptions {
  /** Begins every key and channel. Default: "aislewire:". */
  keyPrefix?: string;
  /** Told once when the connection is lost, not at every try to make it again. */
  onError?(error: unknown): void;
}

const SUBSCRIBER_PING_MS = 5000;
const digests = new Map(
  Object.values(scripts).map((lua) => [lua, createHash("sha1").update(lua).digest("hex")]),
);

/** As JSON, any id survives the trip, and the empty string is free to mean null. */
function encode(id: string | null): string {
  return id === null ? "" : JSON.stringify(id);
}

function decode(id: string | undefined): string | null {
  return id ? String(JSON.parse(id)) : null;
}

function strings(reply: unknown): string[] {
  return Array.isArray(reply) ? reply.map(String) : [];
}

/** Keeps sessions in Redis or Redis Cluster, for any number of nodes. */
export class RedisStore implements Store {
  readonly redis: RedisClient;
  private readonly subscriber: RedisClient;
  private readonly listeners = new Map<string, (message: string) => void>();
  private readonly prefix: string;
  private readonly broadcast: string;
  private readonly ttlMs: number;
  private readonly timer: NodeJS.Timeout;
  private outage: Error | null = null;

  /** Waits for the first try to connect. A Redis that is down is no error, since it may come later; one that refuses us is. */
  static async open(url: string, options: RedisStoreOptions = {}): Promise<RedisStore> {
    const store = new RedisStore(url, options);
    await Promise.allSettled([store.redis.connect(), store.subscriber.connect()]);
    await store.listen();
    const problem = await store.ping().then(
      () => null,
      (error: Error) => store.outage ?? error,
    );
    if (problem && /^(NOAUTH|WRONGPASS|NOPERM|MOVED|ERR|The Redis store)/.test(problem.message)) {
      await store.close();
      const hint = problem.message.startsWith("MOVED") ? " For a cluster, use redis+cluster://." : "";
      throw new Error(`Redis cannot be used as the store. ${problem.message}${hint}`);
    }
    return store;
  }

  private constructor(url: string, options: RedisStoreOptions) {
    this.redis = createRedisClient(url);
    this.subscriber = createRedisClient(url);
    this.prefix = options.keyPrefix ?? "aislewire:";
    this.broadcast = `${this.prefix}${databaseOf(this.redis)}:nodes`;
    this.ttlMs = Math.ceil(options.ttlMs ?? DEFAULT_TTL_MS);
    this.redis.on("error", (error: Error) => {
      if (!this.outage) options.onError?.(error);
      this.outage = error;
    });
    this.redis.on("ready", () => {
      this.outage = null;
    });
    // Its errors are the same outages, which the other connection reports.
    this.subscriber.on("error", () => {});
    this.subscriber.on("ready", () => void this.listen());
    this.subscriber.on("message", (channel: string, message: string) => {
      if (channel === this.broadcast) for (const listener of this.listeners.values()) listener(message);
      else this.listeners.get(channel)?.(message);
    });
    // A subscriber never speaks by itself, and so would not notice a dead connection.
    this.timer = setInterval(() => void this.listen(), SUBSCRIBER_PING_MS).unref();
  }

  async admit(sessionId: string, userId: string | null): Promise<SessionOwner> {
    const [owner, website] = strings(await this.run(scripts.admit, sessionId, encode(userId), this.ttlMs));
    return { userId: decode(owner), website: website || null };
  }

  async acquire({ sessionId, userId, requestId, attemptId, leaseMs }: LeaseRequest): Promise<Acquisition> {
    const args = [encode(userId), this.ttlMs, encode(requestId), attemptId, Math.ceil(leaseMs)];
    const [kind, first = "", second = "", third = ""] = strings(
      await this.run(scripts.acquire, sessionId, ...args),
    );
    if (kind === "acquired") {
      return { kind, session: { userId, website: first || null, sequence: Number(second), state: third } };
    }
    if (kind === "held") return { kind, attemptId: first, requestId: decode(second) };
    if (kind === "finished")
      return { kind, turn: { requestId: requestId ?? "", attemptId: first, frames: second } };
    return { kind: "forbidden" };
  }

  async renew(sessionId: string, attemptId: string, leaseMs: number): Promise<boolean> {
    return (await this.run(scripts.renew, sessionId, attemptId, Math.ceil(leaseMs))) === 1;
  }

  async commit(
    sessionId: string,
    attemptId: string,
    { website, sequence, state, turn }: Commit,
  ): Promise<boolean> {
    const args = [website ?? "", sequence, state ?? "", encode(turn?.requestId ?? null), turn?.frames ?? ""];
    return (await this.run(scripts.commit, sessionId, attemptId, this.ttlMs, ...args)) === 1;
  }

  async release(sessionId: string, attemptId: string): Promise<void> {
    await this.run(scripts.release, sessionId, attemptId);
  }

  async publish(node: string | null, message: string): Promise<void> {
    await this.redis.publish(node === null ? this.broadcast : `${this.broadcast}:${node}`, message);
  }

  subscribe(node: string, listener: (message: string) => void): () => void {
    const channel = `${this.broadcast}:${node}`;
    this.listeners.set(channel, listener);
    void this.listen();
    return () => this.listeners.delete(channel);
  }

  async ping(): Promise<void> {
    await this.evaluate(scripts.mark, `${this.prefix}format`, [this.ttlMs]);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.redis.disconnect();
    this.subscriber.disconnect();
  }

  /** Subscribing twice is harmless. If it fails, the next `ready` or the timer does it again. */
  private async listen(): Promise<void> {
    await this.subscriber.subscribe(this.broadcast, ...this.listeners.keys()).catch(() => {});
  }

  private run(lua: string, sessionId: string, ...args: (string | number)[]): Promise<unknown> {
    return this.evaluate(lua, `${this.prefix}session:${sessionId}`, args);
  }

  private async evaluate(lua: string, key: string, args: (string | number)[]): Promise<unknown> {
    try {
      return await this.redis.evalsha(digests.get(lua) ?? "", 1, key, ...args).catch((error: Error) => {
        if (!error.message.startsWith("NOSCRIPT")) throw error;
        return this.redis.eval(lua, 1, key, ...args);
      });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      const [, version] = new RegExp(`${NEWER_FORMAT} (\\d+)`).exec(message) ?? [];
      // ioredis attaches the command to its errors, and with it a session id and a shopper's text.
      throw version ? newerFormatError("The Redis store", version) : new Error(message);
    }
  }
}
