import type { InterfaceClarificationFrame, PlatformMessage } from "@aislewire/protocol";
import type { Selection } from "../session/saved.js";
import type { WaitingQuestion } from "../types/discovery.js";
import type {
  Platform,
  PlatformFlow,
  PlatformOptions,
  PlatformResult,
  PlatformSnapshot,
} from "../types/platform.js";
import { invalidFrame } from "../wire/read-frame.js";
import { advance } from "./advance.js";
import { toTarget } from "./answers.js";
import type { Context } from "./context.js";
import { FlowCore, LOADING } from "./flow-core.js";
import { NO_PROGRESS, Quiz, type QuizHost, UNSTARTED } from "./quiz.js";
import { asker, type Reply, show } from "./reply.js";

type Waiting = WaitingQuestion | { status: "clarifying"; clarification: InterfaceClarificationFrame };

function clarificationOf(reply: Reply): InterfaceClarificationFrame | undefined {
  const last = reply.frames.at(-1);
  return last?.type === "interface_clarification" ? last : undefined;
}

export function createPlatformFlow(context: Context, options: PlatformOptions): PlatformFlow {
  const { session, connection } = context;
  const { make, model, handoff, currentPage } = options;
  const target = toTarget(context, { currentPage, ...handoff });
  const isCategory = "category_url" in target || "category_id" in target;
  const fields = handoff
    ? ({ ...target, handoff_target: isCategory ? "category_discovery" : "product_discovery" } as const)
    : target;
  let platform: Platform | null = null;
  const key = JSON.stringify([make, model, fields]);
  const { selecting } = session.data;
  // An earlier page may have been left while its selection was on the way.
  let {
    selections,
    askedBy,
  }: Omit<NonNullable<typeof selecting>, "key"> = selecting?.key === key ? selecting : { selections: [] };

  const core: FlowCore<PlatformMessage, Waiting, PlatformResult, PlatformSnapshot> = new FlowCore(
    context,
    options.signal,
    {
      snapshot: (): PlatformSnapshot => ({ ...quiz.view(core.stage), platform, ...core.state }),
      serverSnapshot: (): PlatformSnapshot => ({ ...NO_PROGRESS, platform: null, ...LOADING }),
      retry() {
        // A selection that the server refused would be refused again.
        if (core.state.status === "error" && core.state.error.code === "INVALID_PAYLOAD") selections = [];
        if (platform) quiz.go(quiz.progress);
        else resolve();
      },
      moved() {
        session.data.selecting =
          core.state === LOADING && !platform ? { key, selections, askedBy } : undefined;
        session.save();
      },
      forget(running) {
        if (running && !platform) return true;
        platform = null;
        selections = [];
        quiz.forget();
        return false;
      },
    },
  );
  const host: QuizHost = {
    status: () => (platform && handoff ? core.state.status : undefined),
    run: (job) => core.run(job),
    emit: (frame, notify) => core.emit(frame, notify),
    restart: () => core.restart(),
    wait: (state) => core.set(state),
    finish: (outcome) =>
      platform && core.set({ status: "done", result: { status: "evaluated", platform, outcome } }),
  };
  const quiz: Quiz = new Quiz(context, target, host);

  function resolve(): void {
    core.run(async (turn) => {
      const ask = asker(turn, "platform", host);
      const { data } = session;
      const { platformSynced } = data;

      // Should this be cancelled or cut short, the client cannot know which platform the session holds.
      data.platformSynced = false;

      // Our server takes the handoff again. One that knows only the guide remembers it.
      const page = connection.supports("resume") ? fields : { current_page: target.current_page };
      const select = (selection: Selection): Promise<Reply> =>
        ask({ type: "select_interfaces", ...selection, ...page }, !!handoff);
      const latest = selections.at(-1);
      let reply: Reply;
      if (latest && askedBy && askedBy === data.lastTurn) reply = await select(latest);
      else {
        reply = await ask({ type: "resolve_platform", make, model, ...fields }, !!handoff);
        for (const selection of selections) if (clarificationOf(reply)) reply = await select(selection);
      }

      const clarification = clarificationOf(reply);
      if (clarification) {
        const by = data.lastTurn;
        return () => {
          context.setPlatform(data.platform ?? null, platformSynced && data === session.data);
          askedBy = by;
          show(reply, host);
          core.set({ status: "clarifying", clarification });
        };
      }

      const resolved = reply.frames.find((frame) => frame.type === "platform_resolved");
      if (!resolved) throw invalidFrame("The turn ended with no valid platform_resolved frame");
      const platformId = resolved.platform_id ?? null;
      const found =
        platformId === null
          ? null
          : {
              platformId,
              archetypeId: resolved.archetype_id ?? null,
              make: resolved.make ?? make,
              model: resolved.model ?? model,
            };
      const step = found && handoff && (await advance(context, ask, target, UNSTARTED, reply));
      return () => {
        platform = found;
        session.data.platformSource = { make, model, selections };
        context.setPlatform(found, !!found || (platformSynced && !data.platform));
        context.report({ type: "platform_resolved", platformId });
        if (core.state !== LOADING) return;
        if (step) quiz.arrive(step);
        else {
          show(reply, host);
          core.set({
            status: "done",
            result: found ? { status: "resolved", platform: found } : { status: "not_found" },
          });
        }
      };
    });
  }

  resolve();
  return core.expose({
    ...quiz.actions,
    selectInterfaces(ids: readonly number[]) {
      const { state } = core;
      if (state.status !== "clarifying") return;
      const asked = state.clarification;
      selections = [
        ...selections,
        {
          selected_interface_ids: ids.map(Number),
          archetype_id: asked.archetype_id,
          make: asked.make ?? make,
          model: asked.model ?? model,
        },
      ];
      resolve();
    },
  });
}
