import { Cluster, Redis, type RedisOptions } from "ioredis";

export type RedisClient = Redis | Cluster;

const TIMEOUT_MS = 2000;
const retryDelayMs = (times: number): number => Math.min(times * 50, 500);

/** Commands fail at once while Redis is away. Queued ones would run late, after their requests were told to retry. */
const FAIL_FAST: RedisOptions = {
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  connectTimeout: TIMEOUT_MS,
  commandTimeout: TIMEOUT_MS,
  // Drops a connection that has gone silent, which TCP would notice only after minutes.
  socketTimeout: TIMEOUT_MS * 2,
};

function cluster(match: RegExpExecArray): Cluster {
  const [, secure, username, password, hosts = ""] = match;
  const nodes = hosts.split(",").map((address) => {
    const { hostname, port } = new URL(`redis://${address}`);
    return { host: hostname.replace(/^\[|\]$/g, ""), port: Number(port || 6379) };
  });
  return new Cluster(nodes, {
    lazyConnect: true,
    enableOfflineQueue: false,
    clusterRetryStrategy: retryDelayMs,
    redisOptions: {
      ...FAIL_FAST,
      ...(username && { username: decodeURIComponent(username) }),
      ...(password && { password: decodeURIComponent(password) }),
      ...(secure && { tls: {} }),
    },
  });
}

/** A client, not yet connected, for `redis[s]://…` or `redis[s]+cluster://host:port,host:port`. */
export function createRedisClient(url: string): RedisClient {
  const match = /^redis(s)?\+cluster:\/\/(?:([^:@]*):([^@]*)@)?([^/]+)\/?$/.exec(url);
  if (match) return cluster(match);
  if (url.includes("+cluster:") || !URL.canParse(url)) throw new Error("The Redis store's URL is not valid.");
  return new Redis(url, {
    ...FAIL_FAST,
    lazyConnect: true,
    enableOfflineQueue: false,
    retryStrategy: retryDelayMs,
    // After a failover, the old address may lead to a replica until the connection is made again.
    reconnectOnError: (error) => error.message.includes("READONLY"),
  });
}

/** Pub/sub ignores the database number, so channels must name it to keep deployments apart. */
export function databaseOf(client: RedisClient): number {
  return client instanceof Redis ? (client.options.db ?? 0) : 0;
}
