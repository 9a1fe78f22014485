// Shoppers take turns while one client floods and another never reads. Shows whether the server's memory stays flat.
// Run: npm run bench -- unruly-clients [seconds]
import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay, setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { createServer } from "@aislewire/server";
import { WebSocket } from "ws";

const WEBSITE = "https://shop.test/";
const SHOPPERS = 20;
const SAMPLES = 6;
const MIB = 1024 * 1024;

async function runServer(): Promise<void> {
  const server = await createServer({
    websites: [{ code: WEBSITE }],
    trustedProxies: ["127.0.0.1"],
    publicMetrics: true,
    agents: {
      async *search({ content }) {
        const token = content === "much" ? "x".repeat(16_000) : "word ";
        for (let count = 0; count < 50; count++) yield { type: "token", content: token };
      },
    },
  });
  process.on("message", () => {
    globalThis.gc?.();
    process.send?.(process.memoryUsage());
  });
  process.on("disconnect", () => process.exit());
  process.send?.((await server.listen({ port: 0 })).url);
}

async function runClients(seconds: number): Promise<void> {
  const child = fork(fileURLToPath(import.meta.url), ["server"], {
    execArgv: [...process.execArgv, "--expose-gc"],
  });
  const url = String((await once(child, "message"))[0]);
  const query = (content: string): string =>
    JSON.stringify({ type: "query", content, website_code: WEBSITE });
  const turns = { asked: 0, completed: 0 };
  let running = true;

  /** Each client has an address of its own, and every limit is at its default. */
  async function connect(client: number): Promise<WebSocket> {
    const ws = new WebSocket(`${url}/ws/unified/${client}`, {
      headers: { "X-Forwarded-For": `192.0.2.${client}` },
    });
    ws.on("error", () => {});
    await once(ws, "open").catch(() => {});
    return ws;
  }

  async function shop(client: number): Promise<void> {
    const ws = await connect(client);
    while (running) {
      turns.asked++;
      let tokens = 0;
      ws.send(query("shoes"));
      await new Promise<void>((resolve) => {
        ws.removeAllListeners("message").removeAllListeners("close").on("close", resolve);
        ws.on("message", (data) => {
          const { type } = JSON.parse(String(data));
          if (type === "token") tokens++;
          if (type === "done" && tokens === 50) turns.completed++;
          if (type === "done" || type === "error") resolve();
        });
      });
      if (ws.readyState !== WebSocket.OPEN) return;
      await delay(100);
    }
    ws.terminate();
  }

  async function misbehave(client: number, act: (ws: WebSocket) => Promise<unknown>): Promise<void> {
    while (running) {
      const ws = await connect(client);
      while (running && ws.readyState === WebSocket.OPEN) await act(ws);
      ws.terminate();
    }
  }

  const clients = Promise.all([
    ...Array.from({ length: SHOPPERS }, (_, at) => shop(at + 1)),
    misbehave(101, (ws) => {
      for (let count = 0; count < 200; count++) ws.send(query("shoes"));
      return nextTurn();
    }),
    misbehave(102, (ws) => {
      ws.pause();
      ws.send(query("much"));
      return delay(60);
    }),
  ]);

  console.log("seconds  turns  live MiB (heap and buffers, after GC)  RSS MiB");
  for (let sample = 1; sample <= SAMPLES; sample++) {
    await delay((seconds * 1000) / SAMPLES);
    child.send("measure");
    const { heapUsed, external, rss }: NodeJS.MemoryUsage = (await once(child, "message"))[0];
    const sizes = [heapUsed + external, rss].map((bytes) => (bytes / MIB).toFixed(1));
    console.log([Math.round((sample * seconds) / SAMPLES), turns.completed, ...sizes].join("\t"));
  }
  running = false;
  await clients;
  const metrics = await (await fetch(`${url.replace("ws", "http")}/metrics`)).text();
  console.log(metrics.match(/^aislewire_refusals_total.*/gm)?.join("\n"));
  console.log(`${turns.completed} of the shoppers' ${turns.asked} turns completed`);
  process.exitCode = turns.completed === turns.asked ? 0 : 1;
  child.disconnect();
}

await (process.argv[2] === "server" ? runServer() : runClients(Number(process.argv[2] ?? 60)));
