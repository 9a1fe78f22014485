import { type ChildProcess, spawn } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { stop } from "../processes.js";

const CLI = fileURLToPath(new URL("../../../server/dist/cli.js", import.meta.url));

export async function scratchFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "aislewire-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** The built command, killed when the test ends. */
export class Command {
  readonly child: ChildProcess;
  readonly exited: Promise<number | null>;
  stdout = "";
  stderr = "";
  private ended = false;
  private wake = (): void => {};

  constructor(args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
    const env = { PATH: process.env.PATH, ...options.env };
    this.child = spawn(process.execPath, [CLI, ...args], { cwd: options.cwd ?? tmpdir(), env });
    for (const name of ["stdout", "stderr"] as const) {
      this.child[name]?.setEncoding("utf8").on("data", (chunk: string) => {
        this[name] += chunk;
        this.wake();
      });
    }
    this.exited = new Promise((resolve) => {
      this.child.on("close", (code) => {
        this.ended = true;
        this.wake();
        resolve(code);
      });
    });
    onTestFinished(async () => void (await stop(this.child)));
  }

  async printed(pattern: RegExp): Promise<string> {
    for (;;) {
      const match = pattern.exec(this.stdout + this.stderr);
      if (match) return match[1] ?? match[0];
      if (this.ended) throw new Error(`It ended without printing ${pattern}:\n${this.stdout}${this.stderr}`);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  url(): Promise<string> {
    return this.printed(/listening on (\S+)\n/);
  }
}
