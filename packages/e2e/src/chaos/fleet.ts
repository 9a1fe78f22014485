import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { freePort, stop } from "../processes.js";

const script = fileURLToPath(new URL("./node-process.ts", import.meta.url));
const root = fileURLToPath(new URL("../../../..", import.meta.url));

/** Server processes on one store, which can be killed and started again. */
export class Fleet {
  /** The ports of the nodes that a load balancer would send sockets to. */
  readonly ports = new Set<number>();
  private readonly children = new Map<number, ChildProcess>();

  constructor(
    private readonly store: string,
    private readonly tokenMs: number,
  ) {}

  async add(): Promise<void> {
    const port = await freePort();
    const args = [String(port), this.store, String(this.tokenMs)];
    const child = fork(script, args, { cwd: root, execArgv: ["--import", "tsx"] });
    this.children.set(port, child);
    const [outcome] = await Promise.race([once(child, "message"), once(child, "exit")]);
    if (outcome !== "listening") throw new Error(`A server process exited with ${outcome} while starting.`);
    this.ports.add(port);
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
    await Promise.all([...this.children.values()].map((child) => stop(child)));
  }
}
