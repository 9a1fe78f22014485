import { spawn } from "node:child_process";
import { once } from "node:events";
import { WebSocket } from "ws";
import { freePort, stop, waitForPort } from "../processes.js";
import { chromiumPath, LOOPBACK_ONLY } from "./chromium.js";

export interface Tab {
  /** The value of an expression, or undefined while the tab is between two pages. */
  run(expression: string): Promise<unknown>;
  show(): Promise<unknown>;
}

export interface PlainChromium {
  open(url: string): Promise<Tab>;
  close(): Promise<unknown>;
}

/**
 * Chromium as shoppers have it, driven over the DevTools protocol. Playwright turns the back/forward
 * cache off, and keeps every tab visible.
 */
export async function startPlainChromium(profile: string): Promise<PlainChromium> {
  const port = await freePort();
  const quiet = ["--no-first-run", "--disable-background-networking", "--disable-component-update"];
  const contained = ["--headless", "--no-sandbox", "--disable-dev-shm-usage", ...LOOPBACK_ONLY];
  const args = [...quiet, ...contained, `--user-data-dir=${profile}`, `--remote-debugging-port=${port}`];
  const child = spawn(chromiumPath ?? "chromium", [...args, "about:blank"], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  // Its helper processes outlive it and still write to the profile. They share this pipe, so it closes with the last.
  const allEnded = once(child.stderr.resume(), "close");
  await waitForPort(child, port);
  const devTools = (path: string): Promise<Response> =>
    fetch(`http://127.0.0.1:${port}/json/${path}`, { method: "PUT" });

  return {
    async open(url) {
      const target = await (await devTools(`new?${url}`)).json();
      const socket = new WebSocket(target.webSocketDebuggerUrl);
      await once(socket, "open");
      socket.on("error", () => {});
      const waiting = new Map<number, (value: unknown) => void>();
      socket.on("message", (text) => {
        const { id, result } = JSON.parse(String(text));
        waiting.get(id)?.(result?.result?.value);
      });
      return {
        run: (expression) =>
          new Promise((resolve) => {
            const id = waiting.size;
            waiting.set(id, resolve);
            socket.send(
              JSON.stringify({ id, method: "Runtime.evaluate", params: { expression, returnByValue: true } }),
            );
          }),
        show: () => devTools(`activate/${target.id}`),
      };
    },
    close: () => Promise.all([stop(child, "SIGTERM"), allEnded]),
  };
}
