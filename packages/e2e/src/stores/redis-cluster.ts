import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Redis } from "ioredis";
import { freePort, startRedis } from "../processes.js";

const SLOT_RANGES = [
  [0, 5460],
  [5461, 10922],
  [10923, 16383],
] as const;

/** Starts a Redis Cluster of three masters on loopback. */
export async function startRedisCluster(program: string): Promise<{ url: string; stop(): Promise<void> }> {
  const folder = mkdtempSync(join(tmpdir(), "aislewire-cluster-"));
  const members = [];
  for (const [first, last] of SLOT_RANGES) {
    const busPort = await freePort();
    const settings = ["--cluster-enabled", "yes", "--cluster-port", String(busPort), "--dir", folder];
    const server = await startRedis(program, {
      args: [...settings, "--cluster-config-file", `${first}.conf`],
    });
    const admin = new Redis(server.url);
    await admin.call("CLUSTER", "ADDSLOTSRANGE", first, last);
    for (const other of members)
      await admin.call("CLUSTER", "MEET", "127.0.0.1", other.server.port, other.busPort);
    members.push({ server, admin, busPort });
  }
  for (const { admin } of members) {
    while (!String(await admin.call("CLUSTER", "INFO")).includes("cluster_state:ok")) await delay(50);
    admin.disconnect();
  }
  const servers = members.map(({ server }) => server);
  return {
    url: `redis+cluster://${servers.map(({ port }) => `127.0.0.1:${port}`).join(",")}`,
    async stop() {
      await Promise.all(servers.map((server) => server.stop()));
      rmSync(folder, { recursive: true });
    },
  };
}
