import type { ConnectionSnapshot } from "@aislewire/client";
import { useAislewire } from "./provider.js";
import { useActions } from "./use-actions.js";
import { useStore } from "./use-store.js";

interface ConnectionActions {
  /** Opens the socket ahead of the first request, or after an error. A failure shows in `status`. */
  connect(): void;
  /** Drops the socket and opens another. A running turn goes on. */
  reconnect(): void;
}

export type UseConnectionStatus = ConnectionSnapshot & ConnectionActions;

/** The state of the client's socket. Watching it opens none. */
export function useConnectionStatus(): UseConnectionStatus {
  const client = useAislewire();
  return {
    ...useStore(client.connection),
    ...useActions<ConnectionActions>({
      connect: () => void client.connect().catch(() => {}),
      reconnect: () => client.reconnect(),
    }),
  };
}
