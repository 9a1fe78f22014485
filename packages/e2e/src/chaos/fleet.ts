import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { stop } from "../processes.js";

const script = fileURLToPath(new URL("./node-process.ts", import.meta.url));
const root = fileURLToPath(new URL("../../../..", import.meta.url));

async function nextMessage(child: ChildProcess): Promise<unknown> {
  const exit = once(child, "exit").then(
    ([code]) => new Error(`A server process exited with ${code} while starting.`),
  );
  const outcome = await Promise.race([once(child, "message"), exit]);
  if (outcome instanceof Error) throw outcome;
  return outcome[0];
}

/** Server processes on one store, which can be killed and started again. */
export class Fleet {
  /** The ports of the nodes that a load balancer would send sockets to. */
  readonly ports = new Set<number>();
  private readonly spawned: ChildProcess[] = [];
  private readonly children = new Map<number, ChildProcess>();

  constructor(
    private readonly store: string,
    private readonly tokenMs: number,
  ) {}

  /**
   * Loads a node's code, and returns the function that opens its store and its port. Compiling the
   * source takes long on a busy machine, and is no part of an outage.
   */
  async prepare(): Promise<() => Promise<void>> {
    const child = fork(script, [this.store, String(this.tokenMs)], {
      cwd: root,
      execArgv: ["--import", "tsx"],
    });
    this.spawned.push(child);
    await nextMessage(child);
    return async () => {
      child.send("start");
      const port = Number(await nextMessage(child));
      this.children.set(port, child);
      this.ports.add(port);
    };
  }

  async add(): Promise<void> {
    await (await this.prepare())();
  }

  /** The node stays in `ports` until it is gone, as it would behind a real load balancer. */
  async remove(port: number, signal: "SIGKILL" | "SIGTERM"): Promise<void> {
    const child = this.children.get(port);
    const code = child && (await stop(child, signal));
    this.children.delete(port);
    this.ports.delete(port);
    if (signal === "SIGTERM" && code !== 0) throw new Error(`A drained server process exited with ${code}.`);
  }

  async close(): Promise<void> {
    await Promise.all(this.spawned.map((child) => stop(child)));
  }
}
