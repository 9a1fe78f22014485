import type { RateLimiterAbstract } from "rate-limiter-flexible";
import { within } from "./within.js";

/** Counts one use. Resolves to 0 when it is allowed, and otherwise to the ms until it will be. */
export type Rate = (key: string) => Promise<number>;

export interface RateOptions {
  /** Starts the keys in Redis. */
  name: string;
  /** Null for no limit. */
  limit: number | null;
  windowMs: number;
  /** An ioredis client, to count across nodes. */
  redis: object | null;
}

const REDIS_PATIENCE_MS = 1_000;

export async function createRate({ name, limit, windowMs, redis }: RateOptions): Promise<Rate | null> {
  if (limit === null) return null;
  const { RateLimiterMemory, RateLimiterRedis, RateLimiterRes } = await import("rate-limiter-flexible");
  const settings = { keyPrefix: name, points: limit, duration: windowMs / 1000 };
  const consume = (limiter: RateLimiterAbstract, key: string): Promise<number> =>
    limiter.consume(key).then(
      () => 0,
      (refusal: unknown) => (refusal instanceof RateLimiterRes ? Math.max(refusal.msBeforeNext, 1) : 0),
    );
  const local = new RateLimiterMemory(settings);
  if (!redis) return (key) => consume(local, key);
  const shared = new RateLimiterRedis({ ...settings, storeClient: redis, rejectIfRedisNotReady: true });
  // This node's own count comes first: it keeps a flood away from Redis, and still holds while Redis is down.
  return async (key) => (await consume(local, key)) || within(REDIS_PATIENCE_MS, consume(shared, key), 0);
}
