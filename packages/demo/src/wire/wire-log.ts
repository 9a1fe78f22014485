import type { AislewireClient } from "@aislewire/client";

export interface WireEntry {
  id: number;
  direction: "sent" | "received" | "socket";
  /** A frame's `type`, or the connection's new status. */
  type: string;
  text: string;
}

export interface WireLog {
  subscribe(listener: () => void): () => void;
  getSnapshot(): readonly WireEntry[];
  clear(): void;
}

const KEPT_ENTRIES = 200;

function typeOf(text: string): string {
  try {
    return String(JSON.parse(text).type);
  } catch {
    return "not JSON";
  }
}

/** Records a client's frames from the start, so that the panel has them when it opens. */
export function createWireLog(client: AislewireClient): WireLog {
  const listeners = new Set<() => void>();
  let entries: readonly WireEntry[] = [];
  let id = 0;
  let scheduled = false;

  const set = (next: readonly WireEntry[]): void => {
    entries = next;
    if (scheduled) return;
    scheduled = true;
    requestAnimationFrame(() => {
      scheduled = false;
      for (const listener of listeners) listener();
    });
  };
  const record = (entry: Omit<WireEntry, "id">): void =>
    set([...entries.slice(1 - KEPT_ENTRIES), { ...entry, id: id++ }]);

  client.onFrame(({ direction, text }) => record({ direction, text, type: typeOf(text) }));
  client.connection.subscribe(() =>
    record({ direction: "socket", type: client.connection.getSnapshot().status, text: "" }),
  );

  return {
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    getSnapshot: () => entries,
    clear: () => set([]),
  };
}
