// Server CPU and memory beside the peers. Options: --rounds N, --only NAME,NAME, --work burst,paced,single,idle.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { startRedis } from "../src/processes.js";
import { findProgram } from "../src/programs.js";
import { Child } from "./harness/child.js";
import { markdownTable, quantile } from "./harness/statistics.js";
import { type PeerName, TOKENS, type Workload } from "./peers/peer.js";
import type { PeerApi } from "./peers/peer-process.js";

const CONNECTIONS = 50;
const IDLE_CONNECTIONS = 5000;
/** Turns for each connection. Half as many again come first, unmeasured, to warm the server up. */
const TURNS: Record<Workload, number> = { burst: 16, paced: 8, single: 400 };
const OURS = "Aislewire";
const WORK = {
  burst: { heading: "Burst, µs a frame", against: "Socket.IO", target: 0.35 },
  paced: { heading: "Paced, µs a frame", against: "Socket.IO", target: 0.95 },
  single: { heading: "One reply, µs a turn", against: "tRPC", target: 0.9 },
  idle: { heading: "Idle, KiB a connection", against: "Socket.IO", target: 0.65 },
};
type Work = keyof typeof WORK;
type Entrant = [label: string, peer: PeerName, variant: string];

const { values } = parseArgs({
  options: { rounds: { type: "string", default: "5" }, only: { type: "string" }, work: { type: "string" } },
});
const chosen = (list: string | undefined, name: string): boolean => list?.split(",").includes(name) ?? true;

async function measure([, peer, variant]: Entrant, work: Work): Promise<number> {
  const script = new URL("./peers/peer-process.ts", import.meta.url);
  const [server, clients] = [new Child<PeerApi>(script), new Child<PeerApi>(script)];
  try {
    const url = await server.call("serve", peer, variant);
    await clients.call("connect", peer, url, CONNECTIONS);
    if (work === "idle") {
      const before = await server.call("rss");
      await clients.call("connect", peer, url, IDLE_CONNECTIONS);
      return ((await server.call("rss")) - before) / IDLE_CONNECTIONS / 1024;
    }
    await clients.call("run", work, TURNS[work] / 2);
    const before = await server.call("cpu");
    await clients.call("run", work, TURNS[work]);
    return (
      ((await server.call("cpu")) - before) / (CONNECTIONS * TURNS[work] * (work === "single" ? 1 : TOKENS))
    );
  } finally {
    await Promise.all([clients.stop(), server.stop()]);
  }
}

const folder = mkdtempSync(join(tmpdir(), "aislewire-bench-"));
const redisServer = findProgram("redis-server");
const redis = redisServer ? await startRedis(redisServer) : null;
const everyone: Entrant[] = [
  [OURS, "aislewire", "memory"],
  [`${OURS} on SQLite`, "aislewire", `sqlite:${join(folder, "sessions.db")}`],
  [`${OURS} on Redis`, "aislewire", redis?.url ?? "unavailable"],
  ["ws", "ws", ""],
  ["ws corked", "ws", "corked"],
  ["Socket.IO", "socket.io", ""],
  ["Socket.IO with recovery", "socket.io", "recovery"],
  ["tRPC", "trpc", ""],
  ["graphql-ws", "graphql-ws", ""],
];
const entrants = everyone.filter(
  ([label, , variant]) => variant !== "unavailable" && chosen(values.only, label),
);
const works = (["burst", "paced", "single", "idle"] as const).filter((work) => chosen(values.work, work));
const samples = new Map<string, number[]>();

try {
  for (let round = 1; round <= Number(values.rounds); round++) {
    for (const work of works) {
      process.stderr.write(`round ${round}: ${work}\n`);
      for (const entrant of entrants) {
        const key = `${entrant[0]} ${work}`;
        samples.set(key, [...(samples.get(key) ?? []), await measure(entrant, work)]);
      }
    }
  }
} finally {
  await redis?.stop();
  rmSync(folder, { recursive: true });
}

const median = (label: string, work: Work): number => quantile(samples.get(`${label} ${work}`) ?? [], 0.5);
const ratio = (work: Work): string =>
  `${(median(OURS, work) / median(WORK[work].against, work)).toFixed(2)} × ${WORK[work].against}`;
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${values.rounds}\n`);
console.log(
  markdownTable([
    ["Server", ...works.map((work) => WORK[work].heading)],
    ...entrants.map(([label]) => [label, ...works.map((work) => median(label, work).toFixed(1))]),
    ["Ratio", ...works.map(ratio)],
    ["Goal", ...works.map((work) => `at most ${WORK[work].target}`)],
  ]),
);
