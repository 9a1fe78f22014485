import {
  type DiscoveryMessage,
  endsTurn,
  type PlatformMessage,
  type SearchMessage,
  type TurnRequest,
} from "@aislewire/protocol";
import type { AgentName, Agents, Handoff } from "../agents/agent.js";
import { TurnError } from "../agents/turn-error.js";
import type { Endpoint } from "./options.js";
import {
  currentPage,
  missingTarget,
  namedTarget,
  type PageKind,
  pageTarget,
  type Target,
  type TargetFields,
} from "./targets.js";
import type { TurnContext } from "./turn-context.js";
import type { Website } from "./website.js";

export type AgentFrame = SearchMessage | PlatformMessage;

/** The attempt for which the router runs agents. */
export interface Stage {
  /** Sends an agent's frames up to its closing one, and returns that one unsent. */
  play(agent: AgentName, run: () => AsyncIterable<AgentFrame> | Iterable<AgentFrame>): Promise<AgentFrame>;
  emit(frame: AgentFrame): void;
}

interface Turn {
  agents: Agents;
  context: TurnContext;
  stage: Stage;
}

type Requests<Type> = Extract<TurnRequest, { type: Type }>;
type PlatformRequest = Requests<"resolve_platform" | "select_interfaces" | "clear_platform">;

const OLD_ENDPOINTS: Record<
  Exclude<Endpoint, "unified">,
  { types: TurnRequest["type"][]; only?: PageKind }
> = {
  search: { types: ["query"] },
  "category-recommendations": {
    types: ["start", "resume", "answer", "get_recommendations"],
    only: "category",
  },
  "product-recommendations": { types: ["start", "resume", "answer", "evaluate_fit"], only: "product" },
};

/** Runs the agent, or the two agents, that a request belongs to. Resolves with the turn's last frame. */
export function route(request: TurnRequest, endpoint: Endpoint, turn: Turn): Promise<AgentFrame> {
  const { agents, context, stage } = turn;
  const { website } = context;
  const old = endpoint === "unified" ? undefined : OLD_ENDPOINTS[endpoint];
  if (old && !old.types.includes(request.type)) {
    throw new TurnError(
      "INVALID_PAYLOAD",
      `/ws/${endpoint} does not take type "${request.type}"; use /ws/unified`,
    );
  }
  switch (request.type) {
    case "query": {
      const problem = request.metadata && website.checkMetadata?.(request.metadata);
      if (problem) throw new TurnError("INVALID_PAYLOAD", problem);
      context.page = currentPage(website, request);
      return stage.play("search", () => agents.search(request, context));
    }
    case "start":
    case "resume": {
      const { kind, page } =
        pageTarget(website, request, old?.only) ??
        namedTarget(website, request, old?.only) ??
        missingTarget(website, request, old?.only);
      context.page = page;
      return discover(kind, () => agents[kind](request, context), turn);
    }
    case "answer": {
      const active = context.state.activeAgent;
      if (!active || (old && old.only !== active)) {
        throw new TurnError("NO_ACTIVE_FLOW", "No question is waiting for an answer; send start first");
      }
      return discover(active, () => agents[active](request, context), turn);
    }
    case "get_recommendations":
      context.page =
        (pageTarget(website, request, "category") ?? namedTarget(website, request, "category"))?.page ?? null;
      return discover("category", () => agents.category(request, context), turn);
    case "evaluate_fit":
      context.page = explicitTarget(website, request, "product").page;
      return stage
        .play("product", () => agents.product(request, context))
        .then((last) => {
          // A fit check leaves a waiting quiz alone, unless it asks a question of its own.
          if (last.type === "question") context.state.activeAgent = "product";
          return last;
        });
    default:
      return resolvePlatform(request, turn);
  }
}

/** A fit check or a handoff is often about something other than the page that the shopper is on. */
function explicitTarget(website: Website, fields: TargetFields, kind: PageKind): Target {
  return (
    namedTarget(website, fields, kind) ??
    pageTarget(website, fields, kind) ??
    missingTarget(website, fields, kind)
  );
}

async function discover(
  agent: PageKind,
  run: () => AsyncIterable<DiscoveryMessage> | Iterable<DiscoveryMessage>,
  { context, stage }: Turn,
): Promise<AgentFrame> {
  const last = await stage.play(agent, run);
  context.state.activeAgent = last.type === "question" ? agent : undefined;
  return last;
}

function handoffOf(request: PlatformRequest, waiting: Handoff | undefined): Handoff | undefined {
  if (request.type === "clear_platform") return undefined;
  if (!request.handoff_target) return request.type === "select_interfaces" ? waiting : undefined;
  const { current_page, sku, category_url, category_id } = request;
  const page = { current_page: current_page ?? undefined };
  if (request.handoff_target === "product_discovery")
    return { agent: "product", start: sku ? { sku } : page };
  const named = { category_url: category_url ?? undefined, category_id: category_id ?? undefined };
  return { agent: "category", start: category_url || category_id != null ? named : page };
}

async function resolvePlatform(request: PlatformRequest, turn: Turn): Promise<AgentFrame> {
  const { agents, context, stage } = turn;
  const handoff = handoffOf(request, context.state.handoff);
  // A bad target is refused now, not after the shopper has answered a clarification.
  const target = handoff && explicitTarget(context.website, handoff.start, handoff.agent);
  context.page = target ? target.page : currentPage(context.website, request);
  const last = await stage.play("platform", () => agents.platform(request, context));
  context.state.handoff = last.type === "interface_clarification" ? handoff : undefined;
  if (!handoff || endsTurn(last, { handoff: true })) return last;
  stage.emit(last);
  return discover(
    handoff.agent,
    () => agents[handoff.agent]({ type: "start", ...handoff.start }, context),
    turn,
  );
}
