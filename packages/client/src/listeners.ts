/** Calls the user's code. What it throws is logged, since it must not break a turn. */
export function callSafely<Args extends unknown[]>(
  listener: ((...args: Args) => unknown) | undefined,
  ...args: Args
): void {
  try {
    listener?.(...args);
  } catch (error) {
    console.error(error);
  }
}

export class Listeners<Args extends unknown[] = []> {
  // Replaced on each change, so that a listener may subscribe or unsubscribe while it is being called.
  #entries: { listener?: (...args: Args) => void }[] = [];

  get size(): number {
    return this.#entries.length;
  }

  readonly add = (listener: (...args: Args) => void): (() => void) => {
    const entry: { listener?: typeof listener } = { listener };
    this.#entries = [...this.#entries, entry];
    return () => {
      entry.listener = undefined;
      this.#entries = this.#entries.filter((other) => other !== entry);
    };
  };

  emit(...args: Args): void {
    for (const entry of this.#entries) callSafely(entry.listener, ...args);
  }
}
