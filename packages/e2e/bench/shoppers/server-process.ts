// The whole product on a real catalog, with its event loop watched.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { createServer, type ServerOptions } from "@aislewire/server";
import { expose, settledMemory } from "../harness/child-api.js";
import { cpuMicroseconds } from "../harness/cpu-time.js";

export interface Shop {
  url: string;
  /** From the start of the process until it listened. */
  startMs: number;
  /** Category and product pages. */
  pages: string[];
  productNames: string[];
}

const RESOLUTION_MS = 5;
const loop = monitorEventLoopDelay({ resolution: RESOLUTION_MS });
let since = { cpu: 0, at: 0 };

function sample<Item>(items: readonly Item[], count: number): Item[] {
  return items.filter((_, index) => index % Math.ceil(items.length / count) === 0);
}

const api = {
  async serve(catalog: string, store: ServerOptions["store"]): Promise<Shop> {
    const server = await createServer({
      websites: [{ code: "https://example.com/", catalog }],
      store,
      rateLimit: false,
    });
    const { url } = await server.listen({ host: "127.0.0.1", port: 0 });
    const { products = [], categories = [] } = server.websites[0]?.catalog ?? {};
    const some = sample(products, 1000);
    return {
      url,
      startMs: process.uptime() * 1000,
      pages: [...sample(categories, 100), ...sample(some, 30)].flatMap((page) => page.url ?? []),
      productNames: some.map(({ name }) => name),
    };
  },

  watch(): void {
    loop.reset();
    loop.enable();
    since = { cpu: cpuMicroseconds(), at: performance.now() };
  },

  report(): { loopP99Ms: number; loopMaxMs: number; cpuShare: number; rss: number } {
    loop.disable();
    return {
      loopP99Ms: loop.percentile(99) / 1e6 - RESOLUTION_MS,
      loopMaxMs: loop.max / 1e6 - RESOLUTION_MS,
      cpuShare: (cpuMicroseconds() - since.cpu) / 1000 / (performance.now() - since.at),
      rss: process.memoryUsage.rss(),
    };
  },

  memory: settledMemory,
};

export type ServerApi = typeof api;
expose(api);
