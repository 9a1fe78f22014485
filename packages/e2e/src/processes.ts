import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { setTimeout as delay } from "node:timers/promises";

/** A loopback port that was free a moment ago, for programs that cannot report the one they chose. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const address = server.address();
  await new Promise((resolve) => server.close(resolve));
  if (address === null || typeof address === "string") throw new Error("No port was assigned.");
  return address.port;
}

/** Resolves once the child accepts connections on the port. */
export async function waitForPort(child: ChildProcess, port: number, timeoutMs = 60_000): Promise<void> {
  const deadline = Date.now() + timeoutMs;
  while (child.exitCode === null && child.signalCode === null && Date.now() < deadline) {
    const socket = connect(port, "127.0.0.1");
    const open = await once(socket, "connect").then(
      () => true,
      () => false,
    );
    socket.destroy();
    if (open) return;
    await delay(25);
  }
  throw new Error(`${child.spawnargs.join(" ")} did not listen on port ${port}.`);
}

/** Signals a child and resolves with its exit code. */
export async function stop(child: ChildProcess, signal: NodeJS.Signals = "SIGKILL"): Promise<number | null> {
  if (child.exitCode === null && child.signalCode === null) {
    child.kill(signal);
    await once(child, "exit");
  }
  return child.exitCode;
}

export interface RedisServer {
  url: string;
  port: number;
  process: ChildProcess;
  stop(): Promise<unknown>;
}

/** Starts a `redis-server` on loopback that writes nothing to disk, unless `args` ask for it. */
export async function startRedis(
  program: string,
  options: { port?: number; args?: string[] } = {},
): Promise<RedisServer> {
  const port = options.port ?? (await freePort());
  const args = ["--port", String(port), "--bind", "127.0.0.1", "--save", "", ...(options.args ?? [])];
  const child = spawn(program, args, { stdio: "ignore", cwd: tmpdir() });
  await waitForPort(child, port);
  return { url: `redis://127.0.0.1:${port}`, port, process: child, stop: () => stop(child) };
}
