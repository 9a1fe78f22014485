import type { SearchMessage } from "@aislewire/protocol";
import { AislewireError } from "../error.js";
import type { SavedSearch } from "../session/saved.js";
import type { SearchFlow, SearchResult, SearchSnapshot } from "../types/search.js";
import { invalidFrame } from "../wire/read-frame.js";
import type { Context } from "./context.js";
import { FlowCore, LOADING } from "./flow-core.js";
import { syncPlatform } from "./platform-sync.js";

const NOTHING: SearchResult = {
  answer: "",
  products: [],
  recommendations: [],
  followUp: null,
  metadata: null,
  conversationId: null,
};

export interface SearchHandle {
  flow: SearchFlow;
  /** Sends the search, or shows how a stored one ended. */
  begin(): void;
}

/** A search, which keeps its record up to date for the next page. */
export function createSearch(
  context: Context,
  record: SavedSearch,
  signal: AbortSignal | undefined,
  changed: () => void,
): SearchHandle {
  const { session, connection } = context;
  const { id, query } = record;
  let output: { -readonly [Field in keyof SearchResult]: SearchResult[Field] } = {
    ...NOTHING,
  };

  const core: FlowCore<SearchMessage, never, SearchResult, SearchSnapshot> = new FlowCore(context, signal, {
    snapshot: (): SearchSnapshot => ({
      id,
      query,
      stage: core.stage,
      ...output,
      ...(core.state === LOADING && output.answer ? { status: "streaming" } : core.state),
    }),
    serverSnapshot: (): SearchSnapshot => ({ id, query, stage: null, ...NOTHING, ...LOADING }),
    retry() {
      // Its metadata was not JSON, and the search must not go without.
      if (record.error?.code !== "INVALID_OPTIONS") run();
    },
    restarted() {
      output = { ...NOTHING };
    },
    moved() {
      const { state } = core;
      const error = state.status === "error" ? state.error : { code: "CANCELLED", message: "" };
      record.output = state === LOADING ? undefined : output;
      record.error =
        state === LOADING || state.status === "done"
          ? undefined
          : { code: error.code, message: error.message };
      session.save();
    },
  });
  core.changes.add(changed);

  function reduce(frame: Exclude<SearchMessage, { type: "error" }>): void {
    if (frame.type === "token") output.answer += frame.content;
    else if (frame.type === "answer") output.answer = frame.content;
    else if (frame.type === "products") output.products = frame.content;
    else if (frame.type === "recommendations") output.recommendations = frame.content;
    else if (frame.type === "discovery_question") output.followUp = frame.content;
    else if (frame.type === "metadata") output.metadata = frame.content;
    else if (frame.type === "conversation_id") output.conversationId = frame.conversation_id;
    core.emit(frame);
  }

  function run(): void {
    let asked = 0;
    output = { ...NOTHING };
    core.run(async (turn) => {
      if (connection.supports("resume")) {
        if (!session.data.platformSynced) await syncPlatform(context, turn);
      } else if (++asked > 2) {
        // Each time costs the shop a model call.
        throw new AislewireError(
          "CONNECTION_LOST",
          "The connection broke twice, and the server cannot resume",
        );
      }
      const { data } = session;
      const conversationId =
        record.conversationId === undefined ? data.conversationId : record.conversationId;
      const last = await turn({
        flow: "search",
        request: {
          type: "query",
          content: query,
          current_page: record.page,
          conversation_id: conversationId ?? undefined,
          metadata: record.metadata,
        },
        frame: reduce,
        restarted: () => core.restart(),
      });
      if (last.type !== "done") throw invalidFrame("The search ended without a done frame");
      return () => {
        output.conversationId ??= conversationId ?? null;
        session.data.conversationId = output.conversationId;
        core.emit(last, false);
        core.set({ status: "done", result: output });
        context.report({ type: "searched", skus: output.products.map((product) => product.sku) });
      };
    });
  }

  return {
    flow: core.expose({}),
    begin() {
      const { error } = record;
      output = { ...NOTHING, ...record.output };
      if (error?.code === "CANCELLED") core.stop({ status: "cancelled" });
      else if (error) core.stop({ status: "error", error: new AislewireError(error.code, error.message) });
      else if (record.output) core.stop({ status: "done", result: output });
      else run();
    },
  };
}
