import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { stop } from "../../src/processes.js";

const folder = fileURLToPath(new URL("../../.cache/bench/", import.meta.url));
const compiled = new Map<string, string>();

/** Leaves every package import alone, so that plain Node runs the built packages, as it does for users. */
function compile(script: URL): string {
  const source = fileURLToPath(script);
  const outdir = `${folder}${basename(source, ".ts")}`;
  if (!compiled.has(source)) {
    const options = {
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      packages: "external",
    } as const;
    buildSync({ ...options, entryPoints: { main: source }, outdir, tsconfigRaw: "{}" });
    compiled.set(source, `${outdir}/main.js`);
  }
  return `${outdir}/main.js`;
}

type Handlers = Record<string, (...args: never[]) => unknown>;

/** A process whose functions are called over IPC, one call at a time. */
export class Child<Api extends Handlers> {
  private readonly process: ChildProcess;
  private readonly exited: Promise<unknown>;

  constructor(script: URL) {
    this.process = fork(compile(script), { execArgv: ["--expose-gc"] });
    this.exited = once(this.process, "exit");
  }

  async call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    this.process.send({ name, args });
    const failed = this.exited.then(() =>
      Promise.reject(new Error(`A process exited during ${String(name)}.`)),
    );
    const [reply] = await Promise.race([once(this.process, "message"), failed]);
    return reply.value;
  }

  async stop(): Promise<void> {
    await stop(this.process);
  }
}
