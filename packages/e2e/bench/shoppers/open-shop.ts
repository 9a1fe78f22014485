import type { ServerOptions } from "@aislewire/server";
import { Child } from "../harness/child.js";
import type { Crowd, CrowdApi } from "./crowd-process.js";
import type { ServerApi, Shop } from "./server-process.js";

export interface OpenShop {
  server: Child<ServerApi>;
  crowd: Child<CrowdApi>;
  shop: Shop;
}

/** Runs a measurement while a crowd, in one process, shops at a server in another. */
export async function whileShopping<Result>(
  setup: Crowd & { catalog: string; store: ServerOptions["store"] },
  measure: (open: OpenShop) => Promise<Result>,
): Promise<Result> {
  const server = new Child<ServerApi>(new URL("./server-process.ts", import.meta.url));
  const crowd = new Child<CrowdApi>(new URL("./crowd-process.ts", import.meta.url));
  try {
    const shop = await server.call("serve", setup.catalog, setup.store);
    await crowd.call("open", shop, setup);
    return await measure({ server, crowd, shop });
  } finally {
    await crowd.stop();
    await server.stop();
  }
}
