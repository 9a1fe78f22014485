import type { Hold } from "./types.js";

/** A hold as the held turns see it: they take one permit for each token or frame. */
export class Gate implements Hold {
  readonly reached: Promise<void>;
  private onReached: () => void = () => {};
  private waiting: (() => void)[] = [];

  constructor(private permits: number) {
    this.reached = new Promise((resolve) => {
      this.onReached = resolve;
    });
  }

  readonly release = (count = Infinity): void => {
    this.permits += count;
    for (const wake of this.waiting.splice(0)) wake();
  };

  /** A turn that was aborted takes no permit, so that its successor gets what the test released. */
  async pass(signal: AbortSignal): Promise<void> {
    while (this.permits < 1 && !signal.aborted) {
      this.onReached();
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          signal.removeEventListener("abort", wake);
          resolve();
        };
        this.waiting.push(wake);
        signal.addEventListener("abort", wake);
      });
    }
    if (!signal.aborted) this.permits--;
  }
}
