import type {
  AislewireClient,
  DiscoveryFlow,
  DiscoveryOptions,
  DiscoverySnapshot,
  QuizActions,
  Store,
} from "@aislewire/client";
import { useEffect, useMemo } from "react";
import { type FlowActions, quizActions } from "./flow-actions.js";
import { useAislewire } from "./provider.js";
import { useActions } from "./use-actions.js";
import { useStore } from "./use-store.js";

export interface UseDiscoveryOptions extends Omit<DiscoveryOptions, "signal" | "key" | "lazy"> {
  /** Sends nothing until `start()` or another action. Default: true with `initialQuestion`, else false. */
  lazy?: boolean | undefined;
  /** Hooks with the same options share one quiz. A key of its own sets this one apart. */
  key?: string | undefined;
}

interface DiscoveryActions extends FlowActions, QuizActions {
  /** Starts a `lazy` quiz that is `idle`. */
  start(): void;
}

export type UseDiscovery = DiscoverySnapshot & DiscoveryActions;

/** `pushState` fires no event but the Navigation API's. Without that API, the next render notices. */
function onNavigation(listener: () => void): () => void {
  const page: Partial<EventTarget> & { navigation?: EventTarget } = globalThis;
  const target = page.navigation ?? page;
  const type = page.navigation ? "currententrychange" : "popstate";
  target.addEventListener?.(type, listener);
  return () => target.removeEventListener?.(type, listener);
}

/** The client's flow for these options on the current page. Looking it up sends nothing. */
function flowStore(client: AislewireClient, options: UseDiscoveryOptions): Store<DiscoveryFlow> {
  // A server renders many pages with one client and no location, so only the question tells them apart.
  const key = JSON.stringify([options.key, options.initialQuestion]);
  let flow: DiscoveryFlow | undefined;
  let foundFor: string | undefined;
  const find = (): DiscoveryFlow => client.discover({ ...options, key, lazy: true });
  return {
    subscribe: onNavigation,
    getServerSnapshot: () => (flow ??= find()),
    getSnapshot() {
      // The client keeps only so many flows, so asking it on every render could give a new one each time.
      const place = JSON.stringify([client.currentPage(), client.sessionId]);
      if (!flow || place !== foundFor) flow = find();
      foundFor = place;
      return flow;
    },
  };
}

/** The questions of a category or a product, then their result. With no target it follows the page. */
export function useDiscovery(options: UseDiscoveryOptions = {}): UseDiscovery {
  const client = useAislewire();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the options are compared by value
  const store = useMemo(() => flowStore(client, options), [client, JSON.stringify(options)]);
  const flow = useStore(store);
  const eager = !(options.lazy ?? options.initialQuestion);

  useEffect(() => {
    // Some routers change the URL only after they render, and this flow is then the old page's.
    if (eager && store.getSnapshot() === flow) flow.start();
  }, [eager, store, flow]);

  return {
    ...useStore(flow),
    ...useActions<DiscoveryActions>({ ...quizActions(() => flow), start: () => flow.start() }),
  };
}
