import { stat } from "node:fs/promises";

async function fingerprint(paths: readonly string[]): Promise<string> {
  const one = (path: string): Promise<string> =>
    stat(path).then(
      ({ ino, size, mtimeMs, ctimeMs }) => `${ino}:${size}:${mtimeMs}:${ctimeMs}`,
      () => "missing",
    );
  return (await Promise.all(paths.map(one))).join();
}

/**
 * Polls, since change events miss a replaced file, a swapped symlink and most network or container mounts.
 * A change counts once two looks in a row agree, so a file that is still being written is left alone.
 */
export class FileWatcher {
  private timer: NodeJS.Timeout | undefined;
  private stopped = false;
  private last: string;

  private constructor(
    private readonly paths: readonly string[],
    private known: string,
  ) {
    this.last = known;
  }

  /** Call it before reading the files, so that a change during the read is not missed. */
  static async create(paths: readonly string[]): Promise<FileWatcher> {
    return new FileWatcher(paths, await fingerprint(paths));
  }

  /** True once for each change that has settled. */
  async look(): Promise<boolean> {
    const now = await fingerprint(this.paths);
    const changed = now === this.last && now !== this.known;
    this.last = now;
    if (changed) this.known = now;
    return changed;
  }

  start(intervalMs: number, onChange: () => void): void {
    this.timer = setTimeout(async () => {
      const changed = await this.look();
      if (this.stopped) return;
      if (changed) onChange();
      this.start(intervalMs, onChange);
    }, intervalMs).unref();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }
}
