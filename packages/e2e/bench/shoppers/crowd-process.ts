// Shoppers on the real client, who think between their searches and their answers.
import { setTimeout as delay } from "node:timers/promises";
import { type AislewireClient, createClient } from "@aislewire/client";
import { seeded } from "../../src/chaos/random.js";
import { expose } from "../harness/child-api.js";
import { quantile } from "../harness/statistics.js";
import type { Shop } from "./server-process.js";

export interface Crowd {
  shoppers: number;
  /** The mean pause before each turn. */
  thinkMs: number;
  /** The chance, after a search or a quiz, that the shopper leaves and a new one arrives with a new session. */
  churn: number;
}

const random = seeded(1);
let tally = { latencies: [] as number[], failures: 0, arrivals: 0, since: 0 };

function arrive(shop: Shop): AislewireClient {
  tally.arrivals++;
  return createClient({ url: shop.url, websiteCode: "https://example.com/" });
}

/** Two or three neighbouring words of a product's name. */
function queryFor(shop: Shop): string {
  const words = random.pick(shop.productNames).split(" ");
  const start = random.below(Math.max(1, words.length - 2));
  return words.slice(start, start + 2 + random.below(2)).join(" ");
}

async function errand(client: AislewireClient, shop: Shop, think: () => Promise<void>): Promise<void> {
  await think();
  let askedAt = performance.now();
  if (random.next() < 0.6) await client.search(queryFor(shop)).result;
  else {
    const quiz = client.discover({ currentPage: random.pick(shop.pages), answers: [] });
    for await (const frame of quiz) {
      if (frame.type !== "question") continue;
      tally.latencies.push(performance.now() - askedAt);
      await think();
      askedAt = performance.now();
      quiz.answer(random.pick(frame.question.answers).id);
    }
  }
  tally.latencies.push(performance.now() - askedAt);
}

async function live(first: AislewireClient, shop: Shop, crowd: Crowd): Promise<never> {
  const think = (): Promise<void> => delay(random.next() * 2 * crowd.thinkMs);
  for (let client = first; ; ) {
    await errand(client, shop, think).catch((error) => {
      if (tally.failures++ === 0) console.error(error);
    });
    if (random.next() >= crowd.churn) continue;
    client.close();
    client = arrive(shop);
  }
}

const api = {
  /** Resolves once everyone is connected. They go on shopping until the process ends. */
  async open(shop: Shop, crowd: Crowd): Promise<void> {
    for (let left = crowd.shoppers; left > 0; left -= 50) {
      const clients = Array.from({ length: Math.min(left, 50) }, () => arrive(shop));
      await Promise.all(clients.map((client) => client.connect()));
      for (const client of clients) void live(client, shop, crowd);
    }
  },

  /** What has happened since the last call. */
  take(): { turnsPerSecond: number; p50Ms: number; p99Ms: number; failures: number; arrivals: number } {
    const { latencies, failures, arrivals, since } = tally;
    tally = { latencies: [], failures: 0, arrivals: 0, since: performance.now() };
    return {
      turnsPerSecond: latencies.length / ((tally.since - since) / 1000),
      p50Ms: quantile(latencies, 0.5),
      p99Ms: quantile(latencies, 0.99),
      failures,
      arrivals,
    };
  },
};

export type CrowdApi = typeof api;
expose(api);
