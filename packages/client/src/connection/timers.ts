import { MAX_DELAY_MS } from "../settings.js";

/** Timeouts by name, so that setting one replaces it and none can be forgotten. */
export class Timers<Name extends string> {
  readonly #running = new Map<Name, ReturnType<typeof setTimeout>>();

  set(name: Name, delayMs: number, callback: () => void): void {
    this.clear(name);
    this.#running.set(name, setTimeout(callback, Math.min(delayMs, MAX_DELAY_MS)));
  }

  /** With no name, clears all. */
  clear(name?: Name): void {
    for (const key of name ? [name] : this.#running.keys()) {
      clearTimeout(this.#running.get(key));
      this.#running.delete(key);
    }
  }
}
