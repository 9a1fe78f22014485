import { nameKey } from "../../../agents/platform/words.js";
import type { Archetype, Fitment, Interface, Platform } from "../../fitment.js";
import { stableId } from "../../stable-id.js";
import { type Segment, variantKey } from "./models.js";

function identity({ make, model, variant, yearFrom, yearTo }: Omit<Platform, "id" | "archetypeId">): string {
  return [nameKey(make), nameKey(model), variantKey(variant ?? ""), yearFrom, yearTo].join("|");
}

function freeId(key: string, taken: { has(id: number): boolean }): number {
  let id = stableId(key);
  while (taken.has(id)) id = stableId(`${key}#${id}`);
  return id;
}

/** A catalog's equipment, with a table's added to it. */
export class Equipment {
  private readonly interfaces = new Map<number, Interface>();
  private readonly interfacesByName = new Map<string, number>();
  private readonly archetypes = new Map<number, Archetype>();
  private readonly archetypesByMake = new Map<string, number>();
  private readonly platforms = new Map<number, Platform>();
  private readonly platformsByIdentity = new Map<string, Platform>();
  /** For the archetypes made here: their platforms' interfaces, or null once one has none. */
  private readonly offered = new Map<number, Set<number> | null>();

  constructor(private readonly base: Fitment) {
    for (const found of base.interfaces) {
      this.interfaces.set(found.id, found);
      this.interfacesByName.set(String(found.id), found.id).set(nameKey(found.label), found.id);
    }
    for (const archetype of base.archetypes) {
      this.archetypes.set(archetype.id, archetype);
      for (const make of archetype.makes) this.archetypesByMake.set(nameKey(make), archetype.id);
    }
    for (const platform of base.platforms) {
      this.platforms.set(platform.id, platform);
      this.platformsByIdentity.set(identity(platform), platform);
    }
  }

  knownInterface(name: string): number | undefined {
    return this.interfacesByName.get(nameKey(name));
  }

  addInterface(label: string): number {
    const id = this.knownInterface(label) ?? freeId(`interface:${nameKey(label)}`, this.interfaces);
    if (!this.interfaces.has(id)) this.interfaces.set(id, { id, label, description: null });
    this.interfacesByName.set(nameKey(label), id);
    return id;
  }

  addPlatform({ make, model, variant, aliases, span, facts }: Segment): number {
    const [yearFrom = null, yearTo = null] = span.map((year) => (Number.isFinite(year) ? year : null));
    const interfaceIds = [...facts].filter((fact) => typeof fact === "number");
    const fields = { make, model, variant: variant || null, yearFrom, yearTo, aliases, interfaceIds };
    const key = identity(fields);
    // Sessions keep the id, and makers move the last year of a current model on every January.
    const idKey = identity({ ...fields, yearTo: null });
    const known = this.platformsByIdentity.get(key);
    const platform = known
      ? {
          ...known,
          aliases: [...known.aliases, ...aliases],
          interfaceIds: [...new Set([...known.interfaceIds, ...interfaceIds])],
        }
      : { ...fields, id: freeId(`platform:${idKey}`, this.platforms), archetypeId: this.archetypeOf(make) };
    this.platforms.set(platform.id, platform);
    const offered = this.offered.get(platform.archetypeId);
    if (offered && interfaceIds.length === 0) this.offered.set(platform.archetypeId, null);
    for (const id of interfaceIds) offered?.add(id);
    return platform.id;
  }

  /** Where every known model of a make has interfaces, the owner of an unknown one can be asked for theirs. */
  fitment(): Fitment {
    const archetypes = [...this.archetypes.values()].map((archetype) => {
      const offered = this.offered.get(archetype.id);
      return offered ? { ...archetype, interfaceIds: [...offered].sort((a, b) => a - b) } : archetype;
    });
    return {
      ...this.base,
      interfaces: [...this.interfaces.values()],
      archetypes,
      platforms: [...this.platforms.values()],
    };
  }

  private archetypeOf(make: string): number {
    const key = nameKey(make);
    const id = this.archetypesByMake.get(key) ?? freeId(`archetype:${key}`, this.archetypes);
    if (!this.archetypes.has(id)) {
      this.archetypes.set(id, { id, name: make, makes: [make], interfaceIds: [] });
      this.archetypesByMake.set(key, id);
      this.offered.set(id, new Set());
    }
    return id;
  }
}
