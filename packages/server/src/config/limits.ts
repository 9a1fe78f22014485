import { defaultLimits, defaultTimings, type EngineLimits, type EngineTimings } from "../engine/options.js";

export interface Limits extends EngineLimits {
  /** Open sockets on this node. Default: 20,000. */
  maxConnections: number;
  /** Open sockets from one address, on this node. Null for no limit. Default: 500. */
  maxConnectionsPerIp: number | null;
  /** Open sockets of one user, on this node. Null for no limit. Default: 50. */
  maxConnectionsPerUser: number | null;
  /** Handshakes from one address in a minute. Null for no limit. Default: 600. */
  connectionsPerIpPerMinute: number | null;
  /** Null for no limit. Default: 120. */
  modelCallsPerSessionPerHour: number | null;
  /** Null for no limit. Default: 2,000. */
  modelCallsPerIpPerHour: number | null;
  /** A socket with more unread bytes than this is ended. Default: 2 MiB. */
  maxBufferedBytes: number;
  /** IPv6 addresses that share this many bits count as one address. Default: 64. */
  ipv6PrefixLength: number;
}

export interface Timings extends EngineTimings {
  /** How long `close()` waits for running turns. Default: 25,000. */
  drainTimeoutMs: number;
  /** How long a client has to confirm a close before its socket is destroyed. Default: 2,000. */
  closeTimeoutMs: number;
  /** How often watched files are looked at. Default: 500. */
  watchIntervalMs: number;
}

export const serverLimits: Limits = {
  ...defaultLimits,
  maxConnections: 20_000,
  maxConnectionsPerIp: 500,
  maxConnectionsPerUser: 50,
  connectionsPerIpPerMinute: 600,
  modelCallsPerSessionPerHour: 120,
  modelCallsPerIpPerHour: 2_000,
  maxBufferedBytes: 2 * 1024 * 1024,
  ipv6PrefixLength: 64,
};

export const serverTimings: Timings = {
  ...defaultTimings,
  drainTimeoutMs: 25_000,
  closeTimeoutMs: 2_000,
  watchIntervalMs: 500,
};

/** What `rateLimit: false` turns off. */
export const withoutRateLimits = {
  messagesPerSecond: null,
  maxConnectionsPerIp: null,
  connectionsPerIpPerMinute: null,
  modelCallsPerSessionPerHour: null,
  modelCallsPerIpPerHour: null,
} satisfies Partial<Limits>;
