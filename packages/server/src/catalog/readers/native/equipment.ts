import type { Archetype, Fitment, Platform } from "../../fitment.js";
import type { NativeCatalog } from "./catalog-schema.js";
import { listOf, textOf, textOrNull } from "./fields.js";
import type { Problems } from "./problems.js";
import { nameKey, References, Unique, withIds } from "./references.js";

export interface Equipment {
  fitment: Fitment;
  interfaces: References;
  platforms: References;
}

type NativePlatform = NonNullable<NativeCatalog["platforms"]>[number];

function identity({ make, model, variant, year_from, year_to }: NativePlatform): string {
  const years = year_from || year_to ? `${year_from ?? ""}-${year_to ?? ""}` : "";
  return nameKey([make, model, variant ?? "", years].filter((part) => part !== "").join(" "));
}

/** A platform that names no archetype joins the one that lists its make. If none does, the make gets its own. */
function withMakeArchetypes(document: NativeCatalog): NonNullable<NativeCatalog["archetypes"]> {
  const archetypes = [...(document.archetypes ?? [])];
  const listed = new Set(
    archetypes.flatMap(({ makes }) => listOf(makes).map((make) => nameKey(textOf(make)))),
  );
  for (const { make, archetype } of document.platforms ?? []) {
    if (archetype || listed.has(nameKey(textOf(make)))) continue;
    listed.add(nameKey(textOf(make)));
    archetypes.push({ name: make, makes: make });
  }
  return archetypes;
}

export function readEquipment(document: NativeCatalog, problems: Problems): Equipment {
  const interfaceReferences = new References("interface", problems);
  const interfaces = withIds(
    document.interfaces ?? [],
    ({ label }) => `interface:${nameKey(textOf(label))}`,
    ["interfaces"],
    problems,
  ).map(({ id, label, description }) => ({ id, label: textOf(label), description: textOrNull(description) }));
  for (const { id, label } of interfaces) interfaceReferences.add(id, label);

  const archetypeReferences = new References("archetype", problems);
  const archetypesByMake = new References("archetype's make", problems);
  const archetypes = withIds(
    withMakeArchetypes(document),
    ({ name }) => `archetype:${nameKey(textOf(name))}`,
    ["archetypes"],
    problems,
  ).map(
    (entry, index): Archetype => ({
      id: entry.id,
      name: textOf(entry.name),
      makes: listOf(entry.makes).map(textOf),
      interfaceIds: interfaceReferences.list(entry.interfaces, ["archetypes", index, "interfaces"]),
    }),
  );
  for (const { id, name, makes } of archetypes) {
    archetypeReferences.add(id, name);
    archetypesByMake.add(id, ...makes);
  }

  const platformReferences = new References("platform", problems);
  const identities = new Unique<string>(problems);
  const platforms = withIds(
    document.platforms ?? [],
    (entry) => `platform:${identity(entry)}`,
    ["platforms"],
    problems,
  ).map((entry, index): Platform => {
    const path = ["platforms", index];
    const [make, model, variant] = [textOf(entry.make), textOf(entry.model), textOrNull(entry.variant)];
    identities.claim(identity(entry), path);
    platformReferences.add(entry.id, `${make} ${model}`, variant && `${make} ${model} ${variant}`);
    if ((entry.year_from ?? 0) > (entry.year_to ?? 9999))
      problems.error([...path, "year_to"], "is before year_from");
    const archetypeId = entry.archetype
      ? archetypeReferences.one(entry.archetype, [...path, "archetype"])
      : archetypesByMake.one(make, [...path, "archetype"]);
    return {
      id: entry.id,
      make,
      model,
      variant,
      yearFrom: entry.year_from ?? null,
      yearTo: entry.year_to ?? null,
      aliases: listOf(entry.aliases).map(textOf),
      archetypeId: archetypeId ?? 0,
      interfaceIds: interfaceReferences.list(entry.interfaces, [...path, "interfaces"]),
    };
  });

  const makeAliases = Object.entries(document.make_aliases ?? {}).map(([make, others]) => [
    make,
    ...listOf(others).map(textOf),
  ]);
  return {
    fitment: { interfaces, archetypes, platforms, makeAliases },
    interfaces: interfaceReferences,
    platforms: platformReferences,
  };
}
