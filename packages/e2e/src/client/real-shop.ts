import type { AislewireClient, ClientOptions, DiscoveryFlow, PlatformFlow } from "@aislewire/client";
import {
  type Agents,
  type AislewireServer,
  createServer,
  demoCatalog,
  type ServerOptions,
} from "@aislewire/server";
import { onTestFinished } from "vitest";
import { collect, type Json, SHOP, testClient } from "../../../client/src/testing/loopback.js";

export { fakePage } from "../../../client/src/testing/fake-page.js";
export { collect, MemoryStorage, until } from "../../../client/src/testing/loopback.js";

export const SHOES = "/running-shoes/";
export const SHOE = "/products/trail-runner-pro/";

export interface RealShop {
  server: AislewireServer;
  port: number;
  url: string;
  /** `sent` holds every frame that the client sent but pings. */
  client(options?: Partial<ClientOptions>): AislewireClient & { sent: Json[] };
}

/** The real server with the demo catalog, until the test ends. */
export async function realShop(options: Partial<ServerOptions> = {}, wantedPort = 0): Promise<RealShop> {
  const websites = [{ code: SHOP, catalog: demoCatalog }];
  const server = await createServer({
    websites,
    rateLimit: false,
    timings: { drainTimeoutMs: 1 },
    ...options,
  });
  onTestFinished(() => server.close());
  const { url, port } = await server.listen({ port: wantedPort });
  return {
    server,
    port,
    url,
    client(clientOptions) {
      const client = testClient(url, clientOptions);
      const sent: Json[] = [];
      client.onFrame(({ direction, text }) => {
        if (direction === "sent" && !text.includes('"ping"')) sent.push(JSON.parse(text));
      });
      return Object.assign(client, { sent });
    },
  };
}

/** Gives each question its first answer, and each clarification its first option. */
export function play(flow: DiscoveryFlow | PlatformFlow): Promise<{ type: string }[]> {
  return collect(flow, (frame) => {
    if (frame.type === "question") flow.answer(frame.question.answers[0]?.id ?? 0);
    if (frame.type === "interface_clarification" && "selectInterfaces" in flow)
      flow.selectInterfaces([frame.options[0]?.id ?? 0]);
  });
}

export interface Gate {
  opened: Promise<void>;
  open(): void;
}

export function gate(): Gate {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

/** A search agent that sends "run N", and its query only after `release`. It yields nothing but tokens. */
export function heldSearch(): { search: Agents["search"]; signals: AbortSignal[]; release(): void } {
  const { opened, open } = gate();
  const signals: AbortSignal[] = [];
  return {
    signals,
    release: open,
    async *search(request, { signal, user }) {
      yield { type: "token", content: `run ${signals.push(signal)}` };
      await opened;
      yield { type: "token", content: `: ${request.content}${user ? ` for ${user.id}` : ""}` };
    },
  };
}
