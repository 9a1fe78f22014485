import { IDLE } from "./connection/connection.js";
import type { OpenSocket } from "./connection/dialer.js";
import { toTarget } from "./flows/answers.js";
import { createDiscovery } from "./flows/discovery.js";
import { createFit } from "./flows/fit.js";
import { createPlatformFlow } from "./flows/platform.js";
import { syncPlatform } from "./flows/platform-sync.js";
import { Runtime } from "./runtime.js";
import { readSettings } from "./settings.js";
import type { AislewireClient } from "./types/client.js";
import type { ClientOptions } from "./types/options.js";

const MAX_KEYED_FLOWS = 500;

/** Builds a client on the platform's way of opening a socket. It touches no global until it is used. */
export function createClientWith(open: OpenSocket, options: ClientOptions): AislewireClient {
  const runtime = new Runtime(readSettings(options), open);
  const { session, connection, conversation, keyedFlows } = runtime;

  return {
    get sessionId() {
      return session.data.sessionId;
    },
    conversation: conversation.store,
    platform: {
      getSnapshot: () => session.data.platform ?? null,
      getServerSnapshot: () => null,
      subscribe: runtime.platformChanges.add,
      clear() {
        runtime.setPlatform(null, false);
        // Again in its turn, since a resolution may be queued before it.
        return runtime.perform(async (turn) => {
          runtime.setPlatform(null, false);
          // The guide has no way to forget a platform but a new session.
          if (connection.supports("clear_platform")) await syncPlatform(runtime, turn);
          else runtime.fork();
        });
      },
    },
    connection: {
      getSnapshot: () => connection.snapshot,
      getServerSnapshot: () => IDLE,
      subscribe: connection.changes.add,
    },

    currentPage: () => runtime.page(undefined),
    search: (query, searchOptions = {}) => conversation.search(query, searchOptions),
    discover(flowOptions = {}) {
      const target = toTarget(runtime, flowOptions);
      if (flowOptions.key === undefined) return createDiscovery(runtime, target, flowOptions);
      const key = JSON.stringify([flowOptions.key, target, flowOptions.firstAnswer, flowOptions.answers]);
      const flow = keyedFlows.get(key) ?? createDiscovery(runtime, target, flowOptions);
      keyedFlows.delete(key);
      keyedFlows.set(key, flow);
      const [oldest = key] = keyedFlows.keys();
      if (keyedFlows.size > MAX_KEYED_FLOWS) keyedFlows.delete(oldest);
      return flow;
    },
    evaluateFit: (fitOptions = {}) => createFit(runtime, fitOptions),
    resolvePlatform: (platformOptions) => createPlatformFlow(runtime, platformOptions),

    onNotice(topic, listener, { connect = true } = {}) {
      const remove = connection.notices.add((notice) => {
        if (topic === null || topic === notice.topic) listener(notice);
      });
      const release = connect ? connection.hold() : undefined;
      return () => {
        remove();
        release?.();
      };
    },
    onFrame: connection.frames.add,

    connect: () => runtime.perform(),
    reconnect() {
      connection.drop();
      void runtime.perform();
    },
    refreshAuth: () => runtime.refreshAuth(),
    reset: () => runtime.reset(),
    close: () => runtime.close(),
  };
}
