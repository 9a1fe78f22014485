// Either the server or the clients of one peer.
import { expose, settledMemory } from "../harness/child-api.js";
import { cpuMicroseconds } from "../harness/cpu-time.js";
import { listen, type PeerName, peers, TOKENS, type Turn, type Workload } from "./peer.js";

const CONNECTING_AT_ONCE = 50;
const connections: Turn[] = [];

const api = {
  serve: async (name: PeerName, variant: string): Promise<string> =>
    listen((await peers[name]()).peer, variant),
  cpu: cpuMicroseconds,
  rss: async (): Promise<number> => (await settledMemory()).rss,

  async connect(name: PeerName, url: string, count: number): Promise<void> {
    const { peer } = await peers[name]();
    for (let left = count; left > 0; left -= CONNECTING_AT_ONCE) {
      const batch = Array.from({ length: Math.min(left, CONNECTING_AT_ONCE) }, () => peer.connect(url));
      connections.push(...(await Promise.all(batch)));
    }
  },

  /** Every connection runs this many turns, one after another. */
  async run(workload: Workload, turns: number): Promise<void> {
    const expected = workload === "single" ? 1 : TOKENS;
    await Promise.all(
      connections.map(async (turn) => {
        for (let done = 0; done < turns; done++) {
          const frames = await turn(workload);
          if (frames !== expected) throw new Error(`A turn brought ${frames} frames, not ${expected}.`);
        }
      }),
    );
  },
};

export type PeerApi = typeof api;
expose(api);
