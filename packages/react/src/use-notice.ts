import type { NoticeFrame, NoticeOptions } from "@aislewire/client";
import { useEffect, useMemo } from "react";
import { useAislewire } from "./provider.js";
import { useActions } from "./use-actions.js";
import { useLatest } from "./use-latest.js";
import { useStore } from "./use-store.js";
import { createValueStore } from "./value-store.js";

export interface UseNoticeOptions extends NoticeOptions {
  /** Gets every notice. `notice` shows only the last of those that come within one animation frame. */
  onNotice?: ((notice: NoticeFrame) => void) | undefined;
}

export interface UseNotice {
  /** The last notice since the component mounted, or null. */
  readonly notice: NoticeFrame | null;
  /** Sets `notice` back to null. */
  dismiss(): void;
}

/** Listens to what the server pushes on one topic, or with null on all. */
export function useNotice(topic: string | null, { connect, onNotice }: UseNoticeOptions = {}): UseNotice {
  const client = useAislewire();
  // biome-ignore lint/correctness/useExhaustiveDependencies: another client or topic starts with no notice
  const last = useMemo(createValueStore<NoticeFrame>, [client, topic]);
  const { dismiss } = useActions({ dismiss: () => last.set(null) });
  const handler = useLatest(onNotice);

  useEffect(() => {
    const receive = (notice: NoticeFrame): void => {
      last.set(notice);
      handler.current?.(notice);
    };
    return client.onNotice(topic, receive, { connect });
  }, [client, topic, connect, last, handler]);

  return { notice: useStore(last), dismiss };
}
