import type { Commit } from "../store/store.js";
import type { Runtime } from "./runtime.js";

const COMMIT_RETRY_MS = 200;

/** An attempt's hold on its session. */
export class Lease {
  constructor(
    private readonly runtime: Runtime,
    private readonly sessionId: string,
    private readonly attemptId: string,
    private renewedAt: number,
  ) {}

  /** Renews it when due. A store that is down is no reason to stop: the commit is fenced anyway. */
  keep(now: number, onLost: () => void): void {
    const { leaseMs } = this.runtime.timings;
    if (now - this.renewedAt < leaseMs / 4) return;
    this.renewedAt = now;
    this.runtime.options.store.renew(this.sessionId, this.attemptId, leaseMs).then(
      (kept) => kept || onLost(),
      (error) => this.runtime.storeFailed(error, this.sessionId),
    );
  }

  /** Tries for as long as a lease lasts, so that a short outage does not waste a finished answer. */
  async commit(commit: Commit): Promise<"committed" | "lost" | "unreachable"> {
    let deadline: number | undefined;
    for (;;) {
      try {
        return (await this.runtime.options.store.commit(this.sessionId, this.attemptId, commit))
          ? "committed"
          : "lost";
      } catch (error) {
        if (deadline === undefined) this.runtime.storeFailed(error, this.sessionId);
        deadline ??= performance.now() + this.runtime.timings.leaseMs;
        if (performance.now() >= deadline) return "unreachable";
        await new Promise((resolve) => setTimeout(resolve, COMMIT_RETRY_MS));
      }
    }
  }

  /** If this fails, the lease runs out by itself. */
  release(): Promise<void> {
    return this.runtime.options.store
      .release(this.sessionId, this.attemptId)
      .catch((error) => this.runtime.storeFailed(error, this.sessionId));
  }
}
