import { MAX_SESSION_ID_LENGTH } from "@aislewire/protocol";
import { AislewireError } from "./error.js";
import type { ClientOptions, Timeouts } from "./types/options.js";

/** The options with their defaults. `turnMs` has none here, since it follows the server's limit. */
export type Settings = ClientOptions & Omit<Timeouts, "turnMs"> & { turnMs?: number; maxAttempts: number };

/** Timers fire at once when asked to wait longer. */
export const MAX_DELAY_MS = 2 ** 31 - 1;

export function check(valid: unknown, message: string): asserts valid {
  if (!valid) throw new AislewireError("INVALID_OPTIONS", message);
}

/** A URL cannot carry the path segments "." and "..". */
export function isSessionId(id: unknown): boolean {
  return typeof id === "string" && !/^\.{0,2}$/.test(id) && [...id].length <= MAX_SESSION_ID_LENGTH;
}

export function readSettings(options: ClientOptions): Settings {
  const { url, websiteCode, sessionId, timeouts, maxAttempts } = options;
  check(
    typeof url === "string" && /^((ws|http)s?:\/\/[^/]|\/)/i.test(url),
    "url must start with ws://, wss://, http://, https:// or /",
  );
  check(websiteCode && typeof websiteCode === "string", "websiteCode is required");
  check(
    sessionId === undefined || isSessionId(sessionId),
    `sessionId must be 1 to ${MAX_SESSION_ID_LENGTH} characters, and not . or ..`,
  );
  const settings: Settings = {
    ...options,
    connectMs: 3000,
    heartbeatMs: 15_000,
    probeMs: 2000,
    pongMs: 4000,
    offlineMs: 600_000,
    outageMs: maxAttempts === undefined ? 60_000 : 0,
    minRetryMs: 100,
    maxRetryMs: 3000,
    maxAttempts: 12,
  };
  for (const [name, value] of Object.entries({ ...timeouts, maxAttempts })) {
    if (value === undefined) continue;
    check(value > 0, `${name} must be a positive number`);
    Object.assign(settings, { [name]: Math.min(value, MAX_DELAY_MS) });
  }
  return settings;
}

/** The delay after this many failures in a row: doubling, capped, and jittered so that clients spread out. */
export function backoffMs(settings: Settings, failures: number, floorMs = 0): number {
  const delayMs = Math.min(settings.minRetryMs * 2 ** (failures - 1), settings.maxRetryMs);
  return (Math.max(delayMs, floorMs) * (1 + Math.random())) / 2;
}
