import { setMaxListeners } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { createAuditedServer } from "./audited-server.js";
import { type Fault, startFaultyProxy } from "./faulty-proxy.js";
import { Fleet } from "./fleet.js";
import { seeded } from "./random.js";
import { shop, type Visit } from "./shopper.js";

const FAULTS: readonly Fault[] = [
  "cut",
  "cut",
  "cut",
  "cut",
  "client_gone",
  "client_gone",
  "server_gone",
  "black_hole",
];
const FAULTS_PER_CHUNK = 0.012;
const TOKEN_MS = 15;
const DOWNTIME_MS = 500;

export interface ChaosOptions {
  seed: number;
  store: string;
  nodes: number;
  shoppers: number;
  turnsEach: number;
  /** A shopper who has not finished by then has hung. */
  deadlineMs: number;
}

export interface ChaosReport {
  turns: number;
  /** Turns that began again because their node died. */
  restarts: number;
  faults: Record<Fault | "SIGKILL" | "SIGTERM", number>;
  /** For each shopper who was shown anything other than in a calm run, the first such turn. */
  problems: string[];
}

function shopAll(url: string, { seed, shoppers, turnsEach, deadlineMs }: ChaosOptions): Promise<Visit[]> {
  const signal = AbortSignal.timeout(deadlineMs);
  setMaxListeners(0, signal);
  return Promise.all(
    Array.from({ length: shoppers }, (_, index) => shop(url, seed * 100_003 + index, turnsEach, signal)),
  );
}

async function shopCalmly(options: ChaosOptions): Promise<Visit[]> {
  const server = await createAuditedServer("memory", 0);
  const { url } = await server.listen({ host: "127.0.0.1", port: 0 });
  return shopAll(url, options).finally(() => server.close());
}

function problemOf(visit: Visit, calm: Visit | undefined, shopper: number): string[] {
  const turn = visit.turns.findIndex(
    (line, index) => line !== calm?.turns[index] || /^(failed|hung|broken)/.test(line),
  );
  if (turn < 0 && visit.turns.length === calm?.turns.length) return [];
  const [got, wanted] = [visit, calm].map((side) => side?.turns[turn]?.slice(0, 300));
  return [`shopper ${shopper}, turn ${turn}: got ${got}, but a calm run gives ${wanted}`];
}

/** Runs the same seeded shoppers twice, calmly and through faults, and compares every frame that they were shown. */
export async function runChaos(options: ChaosOptions): Promise<ChaosReport> {
  const calm = await shopCalmly(options);
  const random = seeded(options.seed);
  const faults = { cut: 0, client_gone: 0, server_gone: 0, black_hole: 0, SIGKILL: 0, SIGTERM: 0 };
  const fleet = new Fleet(options.store, TOKEN_MS);
  const proxy = await startFaultyProxy({
    random,
    upstreams: () => [...fleet.ports],
    faultFor() {
      const fault = random.next() < FAULTS_PER_CHUNK ? random.pick(FAULTS) : null;
      if (fault) faults[fault]++;
      return fault;
    },
  });
  try {
    for (let node = 0; node < options.nodes; node++) await fleet.add();
    let replacement = await fleet.prepare();
    let finished = false;
    const shopping = shopAll(proxy.url, options).finally(() => {
      finished = true;
    });
    for (let round = 0; !finished; round++) {
      await Promise.race([shopping, delay(round === 0 ? 700 : 1500 + random.below(2000))]);
      if (finished) break;
      const signal = round % 2 === 0 ? "SIGKILL" : "SIGTERM";
      faults[signal]++;
      // A slow drain overlaps with the new process, as in a deploy.
      await Promise.all([
        fleet.remove(random.pick([...fleet.ports]), signal),
        delay(DOWNTIME_MS).then(replacement),
      ]);
      replacement = await fleet.prepare();
    }
    const visits = await shopping;
    return {
      turns: visits.reduce((sum, visit) => sum + visit.turns.length, 0),
      restarts: visits.reduce((sum, visit) => sum + visit.restarts, 0),
      faults,
      problems: visits.flatMap((visit, shopper) => problemOf(visit, calm[shopper], shopper)),
    };
  } finally {
    await Promise.all([fleet.close(), proxy.close()]);
  }
}
