import type { PlatformMessage, ResolvePlatformRequest, SelectInterfacesRequest } from "@aislewire/protocol";
import type { Archetype, Platform } from "../../catalog/fitment.js";
import { stableId } from "../../catalog/stable-id.js";
import type { AgentContext, Agents } from "../agent.js";
import { catalogOf, TurnError } from "../turn-error.js";
import { askInterfaces, askVariant, fullModel, type Named } from "./clarify.js";
import { matchPlatform } from "./match-platform.js";
import { type Entry, type PlatformIndex, platformIndex } from "./platform-index.js";
import type { PlatformState } from "./state.js";
import { nameKey } from "./words.js";

/** The earlier platform goes too: a storefront shows none after this frame, so none may filter its results. */
function forget({ state }: AgentContext): PlatformMessage {
  delete state.platform;
  return { type: "platform_resolved", platform_id: null, archetype_id: null, make: null, model: null };
}

function remember(context: AgentContext, platform: PlatformState, model = platform.model): PlatformMessage {
  context.state.platform = platform;
  const { platformId, archetypeId, make } = platform;
  return { type: "platform_resolved", platform_id: platformId, archetype_id: archetypeId, make, model };
}

function stateOf(platform: Platform, interfaceIds: Iterable<number>): PlatformState {
  const { id, archetypeId, make } = platform;
  return {
    platformId: id,
    archetypeId,
    make,
    model: fullModel(platform),
    interfaceIds: [...new Set(interfaceIds)],
  };
}

/** Settles on known platforms, unless the catalog leaves their interfaces to the shopper. */
function settle(
  index: PlatformIndex,
  platform: Platform,
  others: Platform[],
  named: Named,
  context: AgentContext,
): PlatformMessage {
  const archetype = index.archetypes.get(platform.archetypeId);
  const interfaceIds = [platform, ...others].flatMap((each) => each.interfaceIds);
  if (interfaceIds.length === 0 && archetype?.interfaceIds.length) {
    return askInterfaces(index, archetype, named, context.website.phrases);
  }
  const state = stateOf(platform, interfaceIds);
  if (others.length > 0)
    Object.assign(state, { model: platform.model, otherPlatformIds: others.map(({ id }) => id) });
  return remember(context, state, platform.model);
}

/** A make may build several kinds of equipment. The product in question tells which one is meant. */
function familyOf(
  archetypes: readonly Archetype[],
  sku: string | null | undefined,
  context: AgentContext,
): Archetype | null {
  const asking = archetypes.filter(({ interfaceIds }) => interfaceIds.length > 0);
  const onPage = context.page?.kind === "product" ? context.page.product : undefined;
  const product = sku ? catalogOf(context.website).productBySku(sku) : onPage;
  const relevant = asking.filter(({ interfaceIds }) =>
    interfaceIds.some((id) => product?.interfaceIds.includes(id)),
  );
  const choices = asking.length > 1 ? relevant : asking;
  return choices.length === 1 ? (choices[0] ?? null) : null;
}

function resolve(
  index: PlatformIndex,
  request: ResolvePlatformRequest,
  context: AgentContext,
): PlatformMessage {
  const named = { make: request.make.trim(), model: request.model.trim() };
  for (const field of ["make", "model"] as const) {
    if (named[field] === "") throw new TurnError("INVALID_PAYLOAD", `${field} must not be blank`);
  }
  const { phrases } = context.website;
  const { entries, certain, archetypes } = matchPlatform(index, named.make, named.model);
  if (certain && entries[0]) return settle(index, entries[0].platform, [], named, context);
  const family = familyOf(archetypes, request.sku, context);
  // Where the doubt is about the model itself, its interfaces are the safer question: it may be one we do not know.
  const hasVariants = entries.some(
    ({ platform }) => platform.variant ?? platform.yearFrom ?? platform.yearTo,
  );
  if (family && !hasVariants) return askInterfaces(index, family, named, phrases);
  return entries.length > 0 ? askVariant(entries, named, phrases) : forget(context);
}

/** Equipment that the catalog does not list gets an id of its own, the same for the same name. */
function unlistedId(index: PlatformIndex, archetype: Archetype, { make, model }: Named): number {
  let id = stableId(`unlisted:${archetype.id}:${nameKey(make)}:${nameKey(model)}`);
  while (index.platformIds.has(id)) id = stableId(`unlisted:${id}`);
  return id;
}

function select(
  index: PlatformIndex,
  request: SelectInterfacesRequest,
  context: AgentContext,
): PlatformMessage {
  const archetype = index.archetypes.get(request.archetype_id);
  if (!archetype) throw new TurnError("INVALID_PAYLOAD", `archetype_id ${request.archetype_id} is not known`);
  const ids = [...new Set(request.selected_interface_ids)];
  const named = { make: request.make?.trim() ?? "", model: request.model?.trim() || archetype.name };
  const match = matchPlatform(index, named.make, named.model);
  const variants: Entry[] = [];
  for (const id of ids.filter((id) => !archetype.interfaceIds.includes(id))) {
    const entry = index.options.get(id);
    if (!entry || (entry.platform.archetypeId !== archetype.id && !match.entries.includes(entry))) {
      throw new TurnError(
        "INVALID_PAYLOAD",
        `selected_interface_ids has ${id}, which archetype ${archetype.id} does not offer`,
      );
    }
    variants.push(entry);
  }
  const [chosen, ...others] = variants.map(({ platform }) => platform);
  if (chosen) {
    if (variants.length < ids.length) {
      throw new TurnError("INVALID_PAYLOAD", "selected_interface_ids mixes the options of two questions");
    }
    const years = [chosen.yearFrom, chosen.yearTo].filter(Boolean);
    const model = [fullModel(chosen), ...years].join(" ").slice(0, 255);
    return settle(index, chosen, others, { make: chosen.make, model }, context);
  }
  // An empty selection says "none of these".
  if (archetype.interfaceIds.length === 0) return forget(context);
  const known = match.certain ? match.entries[0]?.platform : undefined;
  if (known?.archetypeId === archetype.id) return remember(context, stateOf(known, ids), known.model);
  const platformId = unlistedId(index, archetype, named);
  return remember(context, { platformId, archetypeId: archetype.id, ...named, interfaceIds: ids });
}

/** Finds out which equipment a shopper has, and keeps it in the session for the other agents. */
export const platformAgent: Agents["platform"] = function* (request, context) {
  if (request.type === "clear_platform") {
    yield forget(context);
    return;
  }
  const index = platformIndex(catalogOf(context.website).data.fitment);
  yield request.type === "resolve_platform"
    ? resolve(index, request, context)
    : select(index, request, context);
};
