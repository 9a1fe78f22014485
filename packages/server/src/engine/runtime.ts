import type { NodeMessage } from "./node-message.js";
import {
  defaultLimits,
  defaultTimings,
  type EngineLimits,
  type EngineOptions,
  type EngineTimings,
  type Observer,
} from "./options.js";
import { type Website, websiteKey } from "./website.js";
import { withDefaults } from "./with-defaults.js";

/** The settings and services that the parts of one engine share. */
export class Runtime {
  /** Names this engine among the nodes, and begins each of its attempt ids. */
  readonly node = Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) =>
    (byte % 32).toString(32),
  ).join("");
  readonly limits: EngineLimits;
  readonly timings: EngineTimings;
  readonly observer: Observer;
  readonly websites = new Map<string, Website>();
  draining = false;
  /** The keys of the codes as configured, which is how nearly every client spells them. */
  private readonly keys = new Map<string, string>();
  private attempts = 0;

  constructor(readonly options: EngineOptions) {
    this.limits = withDefaults(defaultLimits, options.limits);
    this.timings = withDefaults(defaultTimings, options.timings);
    this.observer = options.observer ?? {};
    for (const website of options.websites) this.setWebsite(website);
  }

  setWebsite(website: Website): void {
    const key = websiteKey(website.code);
    this.keys.set(website.code, key);
    this.websites.set(key, website);
  }

  keyOf(code: string): string {
    return this.keys.get(code) ?? websiteKey(code);
  }

  nextAttemptId(): string {
    return `${this.node}.${(this.attempts++).toString(36)}`;
  }

  /** Messages between nodes only speed things up or are sent again, so a lost one is no error for the turn. */
  tell(node: string | null, message: NodeMessage): void {
    this.options.store.publish(node, JSON.stringify(message)).catch((error) => this.storeFailed(error));
  }

  storeFailed(error: unknown, sessionId?: string): void {
    this.observer.failed?.(error, { source: "store", sessionId });
  }
}

/** The node that runs an attempt. */
export function nodeOf(attemptId: string): string {
  return attemptId.slice(0, attemptId.indexOf("."));
}
