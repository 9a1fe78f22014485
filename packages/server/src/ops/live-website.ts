import type { WebsiteOptions } from "../config/options.js";
import type { Website } from "../engine/website.js";
import { FileWatcher } from "./file-watcher.js";
import { loadWebsite } from "./load-website.js";
import type { Reporter } from "./reporter.js";

/** Far less than a timer can hold, and short enough to make up for a clock that was set. */
const MAX_WAIT_MS = 60 * 60 * 1000;
const RETRY_MS = 60_000;

const ignore = (): void => {};

/** Keeps one website's catalog up to date. A reload is built aside, and swapped in only when it is whole. */
export class LiveWebsite {
  private running: Promise<void> = Promise.resolve();
  private queued: Promise<void> | null = null;
  private staleTimer: NodeJS.Timeout | undefined;
  private onSwap: ((website: Website) => void) | null = null;

  private constructor(
    private readonly options: WebsiteOptions,
    public current: Website,
    private readonly watcher: FileWatcher | null,
    private readonly reporter: Reporter,
  ) {}

  static async load(options: WebsiteOptions, watch: boolean, reporter: Reporter): Promise<LiveWebsite> {
    const { catalog, reviews, fitment, questions } = options;
    const paths = [catalog, reviews, fitment, questions].filter((path) => typeof path === "string");
    const watcher = watch && paths.length > 0 ? await FileWatcher.create(paths) : null;
    return new LiveWebsite(options, await loadWebsite(options, reporter.log), watcher, reporter);
  }

  start(watchIntervalMs: number, onSwap: (website: Website) => void): void {
    this.onSwap = onSwap;
    this.watcher?.start(watchIntervalMs, () => this.reload().catch(ignore));
    this.reloadWhenStale(0);
  }

  stop(): void {
    this.onSwap = null;
    this.watcher?.stop();
    clearTimeout(this.staleTimer);
  }

  /** Calls that come during a reload share one more, since the file may have changed after it was read. */
  reload(): Promise<void> {
    this.queued ??= this.running.catch(ignore).then(() => {
      this.queued = null;
      this.running = this.swap();
      return this.running;
    });
    return this.queued;
  }

  private async swap(): Promise<void> {
    if (!this.onSwap || !this.current.catalog || this.options.catalog === this.current.catalog) return;
    const { log, metrics } = this.reporter;
    const before = this.current.catalog;
    try {
      this.current = await loadWebsite(this.options, log);
    } catch (error) {
      metrics?.reloaded("failed");
      const cause = error instanceof Error ? error.message : String(error);
      log.error({ website: this.options.code, error: cause }, "reload failed: the old catalog stays");
      this.reloadWhenStale(RETRY_MS);
      throw error;
    }
    metrics?.reloaded("ok");
    // A catalog function with a cache may give the same one again, stale as it is.
    const same = this.current.catalog === before;
    if (!same) this.onSwap?.(this.current);
    this.reloadWhenStale(same ? RETRY_MS : 1_000);
  }

  private reloadWhenStale(leastWaitMs: number): void {
    clearTimeout(this.staleTimer);
    const staleAt = this.current.catalog?.data.staleAt;
    if (staleAt === undefined || !this.onSwap) return;
    const waitMs = Math.min(Math.max(staleAt - Date.now(), leastWaitMs), MAX_WAIT_MS);
    this.staleTimer = setTimeout(() => {
      if (Date.now() < staleAt) this.reloadWhenStale(0);
      else this.reload().catch(ignore);
    }, waitMs).unref();
  }
}
