import { spawn } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Agents } from "../../../server/src/agents/agent.js";
import { latch, openShop, recordingLogger, SHOP, Shopper } from "../../../server/src/http/test-shop.js";
import { freePort, startRedis, stop, waitForPort } from "../processes.js";
import { findProgram } from "../programs.js";
import { scratchFolder } from "./serve-process.js";

const [nginx, redisServer] = [findProgram("nginx") ?? "", findProgram("redis-server") ?? ""];

/** Runs deploy/nginx.conf as it is, but for its ports and the places of its files. */
async function startNginx(nodePorts: number[]): Promise<{ port: number; accessLog(): Promise<string> }> {
  const [folder, port] = [await scratchFolder(), await freePort()];
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  const config = (await readFile(new URL("../../../../deploy/nginx.conf", import.meta.url), "utf8"))
    .replace(/:878([78]) /g, (_, last) => `:${nodePorts[Number(last) - 7]} `)
    .replace("listen 8080;", `listen 127.0.0.1:${port};`)
    .replaceAll("/var/log/nginx", folder)
    .replace("http {", `http { ${temporary.join(" ")}`);
  await writeFile(join(folder, "nginx.conf"), config);
  const args = ["-p", folder, "-e", "stderr", "-c", "nginx.conf", "-g", "daemon off; pid nginx.pid;"];
  const child = spawn(nginx, args, { stdio: "ignore" });
  onTestFinished(async () => void (await stop(child, "SIGTERM")));
  await waitForPort(child, port);
  return {
    port,
    async accessLog() {
      await stop(child, "SIGQUIT");
      return readFile(join(folder, "access.log"), "utf8");
    },
  };
}

test.skipIf(!nginx || !redisServer)("the nginx configuration serves two nodes, and then one", async () => {
  const redis = await startRedis(redisServer);
  onTestFinished(async () => void (await redis.stop()));
  const { logger, lines } = recordingLogger();
  const resume = latch();
  const node = (name: string) => {
    const search: Agents["search"] = async function* ({ content }, { state }) {
      const turn = Number(state.custom?.turn ?? 0) + 1;
      state.custom = { turn };
      yield { type: "token", content: `${name}${turn}` };
      if (content === "slow") await resume.opened;
    };
    return openShop({
      store: redis.url,
      agents: { search },
      trustedProxies: ["127.0.0.1"],
      publicMetrics: true,
      logger,
    });
  };
  const [a, b] = [await node("a"), await node("b")];
  const { port, accessLog } = await startNginx([a.port, b.port]);
  const shoppers: Shopper[] = [];
  const connect = (options = {}): Shopper => {
    const shopper = new Shopper(`ws://127.0.0.1:${port}/ws/unified/private-session`, options);
    shoppers.push(shopper);
    return shopper;
  };

  // One session, on each node in turn.
  expect([await connect().ask(), await connect().ask(), await connect().ask()]).toEqual(["a1", "b2", "a3"]);

  // A token gets through before its turn is over.
  const streaming = connect();
  await streaming.send({ type: "query", content: "slow", website_code: SHOP });
  expect((await streaming.until("token")).at(-1)).toMatchObject({ content: "b4" });
  const draining = b.server.close();
  resume.open();
  await streaming.until("done");
  expect((await streaming.closed).code).toBe(1012);
  await draining;
  expect([await connect().ask(), await connect().ask()]).toEqual(["a5", "a6"]);

  // The nodes see the shopper's address, not the one that the shopper claims.
  await connect({ localAddress: "127.0.0.2", headers: { "X-Forwarded-For": "192.0.2.1" } }).ping();
  expect(lines.findLast(({ msg }) => msg === "connection opened")).toMatchObject({ address: "127.0.0.2" });

  expect((await connect({ origin: "https://other.test" }).closed).code).toBe(4003);
  expect((await fetch(`http://127.0.0.1:${port}/readyz`)).status).toBe(200);
  expect((await fetch(`http://127.0.0.1:${port}/metrics`)).status).toBe(404);

  for (const { ws } of shoppers) ws.terminate();
  const log = await accessLog();
  expect(log).toContain(" 101 ");
  expect(log).not.toContain("private-session");
});
