import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { freePort, stop, waitForPort } from "../processes.js";

const CLI = fileURLToPath(new URL("../../../server/dist/cli.js", import.meta.url));
const NOTICE_TOKEN = "a-token-for-the-browser-tests-only";

export interface ShopServer {
  url: string;
  stop(signal: NodeJS.Signals): Promise<unknown>;
  /** Starts it again, on the same port and store. */
  start(): Promise<void>;
  notify(topic: string, data?: unknown): Promise<void>;
  close(): Promise<void>;
}

/** Runs the built `aislewire serve` with this config file, on SQLite in a folder of its own. */
export async function startShopServer(config: object = {}): Promise<ShopServer> {
  const folder = mkdtempSync(join(tmpdir(), "aislewire-browser-"));
  writeFileSync(join(folder, "config.json"), JSON.stringify({ noticeToken: NOTICE_TOKEN, ...config }));
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  let child: ChildProcess;

  const start = (): Promise<void> => {
    const args = [CLI, "serve", "--config", "config.json", "--port", String(port), "--log-level", "error"];
    child = spawn(process.execPath, args, { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
    return waitForPort(child, port);
  };
  await start();

  return {
    url,
    start,
    stop: (signal) => stop(child, signal),
    async notify(topic, data) {
      const response = await fetch(`${url}/notices`, {
        method: "POST",
        headers: { authorization: `Bearer ${NOTICE_TOKEN}` },
        body: JSON.stringify({ website: "https://example.com/", topic, data }),
      });
      if (!response.ok) throw new Error(`The notice was refused: ${await response.text()}`);
    },
    async close() {
      await stop(child);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
