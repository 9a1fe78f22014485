import { Listeners } from "../listeners.js";
import type { SavedSearch } from "../session/saved.js";
import { check } from "../settings.js";
import type {
  Conversation,
  ConversationSnapshot,
  SearchFlow,
  SearchOptions,
  SearchSnapshot,
} from "../types/search.js";
import { isRecord } from "../wire/shape.js";
import type { Context } from "./context.js";
import { createSearch } from "./search.js";

const MAX_SEARCHES = 50;
const EMPTY: ConversationSnapshot = { id: null, transcript: [], inFlight: null, latest: null };

interface Entry {
  record: SavedSearch;
  /** Let go of once the search is done and another follows, since a flow holds every token. */
  flow: SearchFlow | null;
  getSnapshot(): SearchSnapshot;
  begin?(): void;
  /** An earlier page made it, perhaps for another shopper. */
  restored: boolean;
}

export interface ConversationHandle {
  store: Conversation;
  search(query: string, options: SearchOptions): SearchFlow;
  /** Takes up what the session's data holds, and goes on with a search that had not ended. */
  restore(): void;
  /** Forgets the transcript. `keepRunning` spares this page's running searches. */
  clear(keepRunning: boolean): void;
  changed(): void;
}

const isRunning = (entry: Entry): boolean => !entry.record.output;

export function createConversation(context: Context): ConversationHandle {
  const { session } = context;
  const changes = new Listeners();
  let entries: Entry[] = [];
  let snapshot: ConversationSnapshot | undefined;

  function changed(): void {
    snapshot = undefined;
    changes.emit();
  }

  function replace(next: Entry[]): void {
    entries = next;
    session.data.searches = next.map((entry) => entry.record);
    snapshot = undefined;
  }

  function open(
    record: SavedSearch,
    signal: AbortSignal | undefined,
    restored: boolean,
  ): Entry & { flow: SearchFlow } {
    const { flow, begin } = createSearch(context, record, signal, changed);
    return { record, flow, getSnapshot: flow.getSnapshot, restored, begin };
  }

  function clear(keepRunning: boolean): void {
    const before = entries;
    replace(before.filter((entry) => keepRunning && !entry.restored && isRunning(entry)));
    session.data.conversationId = null;
    session.save();
    for (const entry of before) if (!entries.includes(entry)) entry.flow?.cancel();
    changed();
  }

  return {
    changed,
    clear,
    search(query, { signal, metadata, conversationId, currentPage }) {
      const record: SavedSearch = {
        id: session.nextId(),
        query: String(query ?? ""),
        page: context.page(currentPage),
        conversationId,
      };
      try {
        // A copy, since the request may be sent again after the caller has changed the object.
        const copy: unknown = metadata ? JSON.parse(JSON.stringify(metadata)) : undefined;
        check(copy === undefined || isRecord(copy), "");
        record.metadata = copy;
      } catch {
        record.error = { code: "INVALID_OPTIONS", message: "metadata must be a JSON object" };
      }
      const entry = open(record, signal, false);
      const earlier = entries
        .slice(1 - MAX_SEARCHES)
        .map((old) => (old.flow && old.record.output && !old.record.error ? settle(old) : old));
      replace([...earlier, entry]);
      entry.begin?.();
      return entry.flow;
    },
    restore() {
      const before = entries;
      const opened: Entry[] = [];
      replace(
        session.data.searches.map((record) => {
          const known = before.find((entry) => entry.record.id === record.id);
          if (known && (isRunning(known) ? !record.output : !known.record.error)) return known;
          // While this page was in the back/forward cache, a later one may have finished or retried its search.
          const entry = known ?? open(record, undefined, true);
          Object.assign(entry.record, { output: record.output, error: record.error });
          opened.push(entry);
          return entry;
        }),
      );
      for (const entry of before) if (!entries.includes(entry)) entry.flow?.cancel();
      for (const entry of opened) entry.begin?.();
      if (before.length) changed();
    },
    store: {
      getSnapshot() {
        const { conversationId } = session.data;
        snapshot ??= {
          id: conversationId ?? null,
          transcript: entries.map((entry) => entry.getSnapshot()),
          inFlight: entries.find(isRunning)?.flow ?? null,
          latest: entries.at(-1)?.flow ?? null,
        };
        return snapshot;
      },
      getServerSnapshot: () => EMPTY,
      subscribe(listener) {
        void session.data;
        return changes.add(listener);
      },
      reset() {
        void session.data;
        clear(false);
      },
    },
  };
}

function settle({ record, restored, getSnapshot }: Entry): Entry {
  return { record, restored, flow: null, getSnapshot: constant(getSnapshot()) };
}

const constant =
  <Value>(value: Value) =>
  (): Value =>
    value;
