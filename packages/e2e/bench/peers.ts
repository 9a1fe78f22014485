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
/** A shared machine's speed drifts from one second to the next, so the entrants take turns in short slices. */
const SLICES = 8;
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

interface Pair {
  server: Child<PeerApi>;
  clients: Child<PeerApi>;
  connect(count: number): Promise<void>;
}

/** Starts fresh processes for each entrant, with its connections open, and stops them afterwards. */
async function withPairs<Result>(field: Entrant[], use: (pairs: Pair[]) => Promise<Result>): Promise<Result> {
  const script = new URL("./peers/peer-process.ts", import.meta.url);
  const children: Child<PeerApi>[] = [];
  try {
    const pairs: Pair[] = [];
    for (const [, peer, variant] of field) {
      const [server, clients] = [new Child<PeerApi>(script), new Child<PeerApi>(script)];
      children.push(server, clients);
      const url = await server.call("serve", peer, variant);
      const connect = (count: number): Promise<void> => clients.call("connect", peer, url, count);
      await connect(CONNECTIONS);
      pairs.push({ server, clients, connect });
    }
    return await use(pairs);
  } finally {
    await Promise.all(children.map((child) => child.stop()));
  }
}

async function idleKibibytes(field: Entrant[]): Promise<number[]> {
  const figures: number[] = [];
  for (const entrant of field) {
    await withPairs([entrant], async (pairs) => {
      for (const { server, connect } of pairs) {
        const before = await server.call("rss");
        await connect(IDLE_CONNECTIONS);
        figures.push(((await server.call("rss")) - before) / IDLE_CONNECTIONS / 1024);
      }
    });
  }
  return figures;
}

function cpuMicroseconds(field: Entrant[], work: Workload): Promise<number[]> {
  return withPairs(field, async (pairs) => {
    const run = async (slices: number): Promise<number[]> => {
      for (let slice = 0; slice < slices; slice++) {
        for (const { clients } of pairs) await clients.call("run", work, TURNS[work] / SLICES);
      }
      return Promise.all(pairs.map(({ server }) => server.call("cpu")));
    };
    const before = await run(SLICES / 2);
    const operations = CONNECTIONS * TURNS[work] * (work === "single" ? 1 : TOKENS);
    return (await run(SLICES)).map((after, index) => (after - (before[index] ?? 0)) / operations);
  });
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
      const figures = await (work === "idle" ? idleKibibytes(entrants) : cpuMicroseconds(entrants, work));
      for (const [index, figure] of figures.entries()) {
        const key = `${entrants[index]?.[0]} ${work}`;
        samples.set(key, [...(samples.get(key) ?? []), figure]);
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
