import { existsSync } from "node:fs";
import {
  createServer as createHttpServer,
  type Server as HttpServer,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import { fileURLToPath } from "node:url";
import type { Agents } from "./agents/agent.js";
import { builtInAgents } from "./agents/built-in.js";
import { chooseAgents } from "./config/agents.js";
import { serverLimits, serverTimings, withoutRateLimits } from "./config/limits.js";
import type { ServerOptions, StoreOptions } from "./config/options.js";
import { checkOptions } from "./config/options-schema.js";
import { Engine } from "./engine/engine.js";
import type { NoticeTarget } from "./engine/options.js";
import { type Website, websiteKey } from "./engine/website.js";
import { withDefaults } from "./engine/with-defaults.js";
import { Gate } from "./gate/gate.js";
import { ClientSocket } from "./http/client-socket.js";
import { type Listening, type ListenOptions, listen } from "./http/listen.js";
import { notify } from "./http/notices.js";
import { HttpError } from "./http/respond.js";
import { createRoutes, type RequestHandler, sendError } from "./http/routes.js";
import { Sockets } from "./http/sockets.js";
import { listenForUpgrades } from "./http/upgrades.js";
import { LiveWebsite } from "./ops/live-website.js";
import { createMetrics } from "./ops/metrics.js";
import { Reporter } from "./ops/reporter.js";
import { openStore } from "./store/open-store.js";

export interface AislewireServer {
  /** The websites as they are served now. */
  readonly websites: readonly Website[];
  /** Serves the sockets and the HTTP endpoints on a port of its own. */
  listen(options?: ListenOptions): Promise<Listening>;
  /** Serves the sockets on your HTTP server. Its routes and its other upgrade handlers are left alone. */
  attach(httpServer: HttpServer): void;
  /** Answers a request for one of the HTTP endpoints. For any other it calls `next`, if given, and returns false. */
  handleRequest(request: IncomingMessage, response: ServerResponse, next?: () => void): boolean;
  /** Pushes a `notice` to the matching sockets, on every node that shares the store. */
  notify(target: NoticeTarget, topic: string, data?: unknown): Promise<void>;
  /** Reads one website's catalog again, or all. If one is broken this rejects, and its old catalog stays. */
  reload(websiteCode?: string): Promise<void>;
  /** Refuses new sockets, lets running turns finish, then closes the sockets and the store. */
  close(): Promise<void>;
}

async function loadStorefront(websites: () => readonly Website[]): Promise<RequestHandler> {
  const { createStorefront } = await import("./http/storefront/index.js");
  const beside = fileURLToPath(new URL("./storefront", import.meta.url));
  const fromSource = fileURLToPath(new URL("../dist/storefront", import.meta.url));
  return createStorefront({ websites, directory: existsSync(beside) ? beside : fromSource });
}

/** Loads the catalogs and opens the store. Nothing is served until `listen` or `attach`. */
export async function createServer(options: ServerOptions): Promise<AislewireServer> {
  checkOptions(options);
  const limits = {
    ...withDefaults(serverLimits, options.limits),
    ...(options.rateLimit === false && withoutRateLimits),
  };
  const timings = withDefaults(serverTimings, options.timings);
  const { drainTimeoutMs, closeTimeoutMs, watchIntervalMs, ...engineTimings } = timings;
  const wantsMetrics = options.publicMetrics || options.metricsToken !== undefined;
  const reporter: Reporter = new Reporter(
    options,
    wantsMetrics ? await createMetrics(() => gate.seats.total) : null,
  );

  const builtIn = builtInAgents({
    ...options.search,
    model: options.model,
    onModelError: (error, turn) => reporter.failed(error, { source: "model", ...turn }),
  });
  const agents = chooseAgents(options.agents, builtIn);
  const live: LiveWebsite[] = [];
  for (const website of options.websites)
    live.push(await LiveWebsite.load(website, options.watch ?? false, reporter));
  const websites = (): Website[] => live.map(({ current }) => current);
  const storefront = options.storefront ? await loadStorefront(websites) : null;

  const { url = "memory", ...storeOptions }: StoreOptions =
    typeof options.store === "string" ? { url: options.store } : (options.store ?? {});
  const { store, redis } = await openStore(url, {
    ...storeOptions,
    onError: (error: unknown) => reporter.failed(error, { source: "store" }),
  });
  const gate = await Gate.create(
    options,
    limits,
    { redis, keyPrefix: storeOptions.keyPrefix ?? "aislewire:" },
    reporter,
  );
  const engine = new Engine({
    websites: websites(),
    agents,
    store,
    limits,
    timings: engineTimings,
    unifiedSearch: options.unifiedSearch ?? /^(true|1|yes|on)$/i.test(process.env.UNIFIED_WS_ENABLED ?? ""),
    auth: gate.engineAuth((peer) => (peer instanceof ClientSocket ? peer.seat : null)),
    allowModelCall: (caller) => gate.allowModelCall(caller),
    observer: reporter.observer(),
  });
  const sockets = new Sockets(engine, gate, reporter, limits, closeTimeoutMs);
  const isBuiltIn = (name: keyof Agents): boolean => agents[name] === builtIn[name];
  const routes = createRoutes({ options, engine, gate, reporter, isBuiltIn }, storefront);
  for (const website of live) {
    website.start(watchIntervalMs, (next) => {
      engine.setWebsite(next);
      engine
        .notify({ website: next.code }, "page_updated", {})
        .catch((error) => reporter.failed(error, { source: "store" }));
    });
  }

  const attached = new Map<HttpServer, () => void>();
  const owned: HttpServer[] = [];
  let closing: Promise<void> | null = null;

  function attach(httpServer: HttpServer): void {
    if (closing) throw new Error("The server has been closed.");
    if (attached.has(httpServer)) return;
    attached.set(
      httpServer,
      listenForUpgrades(httpServer, (...upgrade) => sockets.handleUpgrade(...upgrade)),
    );
  }

  /** The ports stay open until the turns are over, so that `/readyz` can tell a load balancer why. */
  async function drain(): Promise<void> {
    for (const website of live) website.stop();
    await engine.drain(drainTimeoutMs);
    const stopped = owned.map((httpServer) => new Promise((resolve) => httpServer.close(resolve)));
    await sockets.close();
    for (const detach of attached.values()) detach();
    for (const httpServer of owned) httpServer.closeAllConnections();
    await Promise.all([...stopped, store.close()]);
  }

  return {
    get websites() {
      return websites();
    },
    attach,
    async listen(where = {}) {
      const httpServer = createHttpServer((request, response) => {
        if (!routes(request, response)) sendError(response, new HttpError(404, "NOT_FOUND", "Not found"));
      });
      attach(httpServer);
      owned.push(httpServer);
      const listening = await listen(httpServer, where);
      httpServer.on("error", (error) => reporter.failed(error, { source: "http" }));
      if (options.storefront) gate.origins.add(listening.url.replace("ws", "http"));
      return listening;
    },
    handleRequest(request, response, next) {
      const answered = routes(request, response);
      if (!answered) next?.();
      return answered;
    },
    notify: (target, topic, data) => notify(engine, target, topic, data),
    async reload(code) {
      const chosen = live.filter(
        ({ current }) => code === undefined || websiteKey(current.code) === websiteKey(code),
      );
      if (chosen.length === 0) throw new Error(`Unknown website ${JSON.stringify(code)}`);
      const failures: unknown[] = [];
      for (const website of chosen) await website.reload().catch((error: unknown) => failures.push(error));
      if (failures.length > 0) throw failures[0];
    },
    close() {
      closing ??= drain();
      return closing;
    },
  };
}
