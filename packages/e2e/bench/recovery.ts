// How long a stream stands still after each kind of break, with default settings, on two nodes with Redis.
import { createClient } from "@aislewire/client";
import { WEBSITE } from "../src/chaos/audited-server.js";
import { type Fault, startFaultyProxy } from "../src/chaos/faulty-proxy.js";
import { Fleet } from "../src/chaos/fleet.js";
import { seeded } from "../src/chaos/random.js";
import { startRedis } from "../src/processes.js";

const RUNS = 5;
const BREAKS = ["cut", "black_hole", "SIGKILL", "SIGKILL behind a black hole"] as const;

const redis = await startRedis("redis-server");
const fleet = new Fleet(redis.url, 20);
let next: Fault | null = null;
const proxy = await startFaultyProxy({
  random: seeded(1),
  upstreams: () => [...fleet.ports],
  faultFor() {
    const fault = next;
    next = null;
    return fault;
  },
});

/** The longest gap between two frames of a stream that is broken after its tenth token. */
async function longestGapMs(kind: (typeof BREAKS)[number]): Promise<number> {
  while (fleet.ports.size < 2) await fleet.add();
  const client = createClient({ url: proxy.url, websiteCode: WEBSITE });
  let frames = 0;
  let lastAt = 0;
  let longest = 0;
  for await (const _frame of client.search("stream", { metadata: { tokens: 40 } })) {
    if (frames > 0) longest = Math.max(longest, performance.now() - lastAt);
    lastAt = performance.now();
    frames++;
    if (frames === 10 && kind !== "SIGKILL") next = kind === "cut" ? "cut" : "black_hole";
    if (frames === 10 && kind.startsWith("SIGKILL")) {
      setTimeout(() => void fleet.remove(proxy.lastUpstream() ?? 0, "SIGKILL"), 60);
    }
  }
  client.close();
  return longest;
}

try {
  console.log("| Break | Median pause, ms | Longest, ms |\n|---|---:|---:|");
  for (const kind of BREAKS) {
    const gaps: number[] = [];
    for (let run = 0; run < RUNS; run++) gaps.push(Math.round(await longestGapMs(kind)));
    gaps.sort((one, other) => one - other);
    console.log(`| ${kind} | ${gaps[RUNS >> 1]} | ${gaps.at(-1)} |`);
  }
} finally {
  await Promise.all([fleet.close(), proxy.close()]);
  await redis.stop();
}
