import type { Archetype, Fitment, Interface, Platform } from "../../catalog/fitment.js";
import { stableId } from "../../catalog/stable-id.js";
import { Description } from "./description.js";
import { Initials } from "./initials.js";
import { MAKE_ALIASES } from "./make-aliases.js";
import { keyOf, nameKey, spellings, type Token, tokenize, wordsOf } from "./words.js";

export interface Entry {
  platform: Platform;
  make: Make;
  /** Its id among a clarification's options, which no interface has. */
  optionId: number;
  variantKey: string;
  description: Description;
}

export interface Make {
  entries: Entry[];
  /** By the key of each name of each model. */
  models: Map<string, Entry[]>;
  /** The tokens of those names. */
  modelNames: Initials<Token[]>;
  archetypes: Set<Archetype>;
}

const STEP = 500;

function add<Key, Value>(map: Map<Key, Set<Value>>, key: Key, value: Value): void {
  map.set(key, (map.get(key) ?? new Set<Value>()).add(value));
}

function list(map: Map<string, Entry[]>, key: string, entry: Entry): void {
  const entries = map.get(key);
  if (!entries) map.set(key, [entry]);
  else if (entries.at(-1) !== entry) entries.push(entry);
}

/** The name without what shoppers leave out: "TT Mk2" is a TT, "Model 3" a 3, and "C-Class" a C. */
function shortened(tokens: Token[]): Token[] {
  if (/^(mk|gen)$/.test(tokens.at(-2)?.text ?? "")) return tokens.slice(0, -2);
  if (/^(series|class)$/.test(tokens.at(-1)?.text ?? "")) return tokens.slice(0, -1);
  return tokens[0]?.text === "model" ? tokens.slice(1) : [];
}

function modelNames({ model, aliases }: Platform): Token[][] {
  const names = [...spellings(model), ...aliases].map(tokenize);
  return [...names, ...names.map(shortened)].filter((tokens) => tokens.length > 0);
}

/** A catalog's equipment, arranged for looking up what shoppers type. */
export class PlatformIndex {
  /** By the key of each name of the make. */
  readonly makes = new Map<string, Set<Make>>();
  readonly makeKeys = new Initials<string>();
  /** By each word of a name of several: "Alfa", or "Mini" for "New Mini". */
  readonly makesByWord = new Map<string, Set<Make>>();
  /** By the key of each name of the model, whatever the make. */
  readonly models = new Map<string, Entry[]>();
  readonly options = new Map<number, Entry>();
  readonly platformIds = new Set<number>();
  readonly archetypes: ReadonlyMap<number, Archetype>;
  readonly interfaces: ReadonlyMap<number, Interface>;
  private readonly makesByName = new Map<string, Make>();
  private readonly aliases: string[][];
  private indexed = 0;

  constructor(private readonly fitment: Fitment) {
    this.archetypes = new Map(fitment.archetypes.map((archetype) => [archetype.id, archetype]));
    this.interfaces = new Map(fitment.interfaces.map((found) => [found.id, found]));
    this.aliases = [...MAKE_ALIASES, ...(fitment.makeAliases ?? [])].map((group) => group.map(nameKey));
    for (const archetype of fitment.archetypes) {
      for (const name of archetype.makes) this.make(name).archetypes.add(archetype);
    }
  }

  /** Indexes some more platforms. False once all are in. */
  step(): boolean {
    for (const platform of this.fitment.platforms.slice(this.indexed, this.indexed + STEP))
      this.insert(platform);
    this.indexed += STEP;
    return this.indexed < this.fitment.platforms.length;
  }

  private make(name: string): Make {
    const known = this.makesByName.get(nameKey(name));
    if (known) return known;
    const make: Make = { entries: [], models: new Map(), modelNames: new Initials(), archetypes: new Set() };
    this.makesByName.set(nameKey(name), make);
    for (const tokens of spellings(name).map(tokenize)) {
      const key = keyOf(tokens);
      const others = this.aliases.filter((group) => group.includes(key)).flat();
      for (const alias of [key, ...others].filter(Boolean)) {
        if (!this.makes.has(alias)) this.makeKeys.add(alias, alias);
        add(this.makes, alias, make);
      }
      for (const word of wordsOf(tokens)) if (word.length > 3) add(this.makesByWord, word, make);
    }
    return make;
  }

  private insert(platform: Platform): void {
    const make = this.make(platform.make);
    let optionId = stableId(`option:${platform.id}`);
    while (this.options.has(optionId) || this.interfaces.has(optionId))
      optionId = stableId(`option:${optionId}`);
    const variant = tokenize(platform.variant ?? "");
    const description = new Description([...tokenize(platform.model), ...variant]);
    const entry: Entry = { platform, make, optionId, variantKey: keyOf(variant), description };
    this.options.set(optionId, entry);
    this.platformIds.add(platform.id);
    make.entries.push(entry);
    const archetype = this.archetypes.get(platform.archetypeId);
    if (archetype) make.archetypes.add(archetype);
    for (const tokens of modelNames(platform)) {
      const key = keyOf(tokens);
      if (!make.models.has(key)) make.modelNames.add(key, tokens);
      list(make.models, key, entry);
      list(this.models, key, entry);
    }
  }
}

const indexes = new WeakMap<Fitment, PlatformIndex>();

function started(fitment: Fitment): PlatformIndex {
  const index = indexes.get(fitment) ?? new PlatformIndex(fitment);
  indexes.set(fitment, index);
  return index;
}

export function platformIndex(fitment: Fitment): PlatformIndex {
  const index = started(fitment);
  while (index.step());
  return index;
}

/** Builds the index a little at a time, so that a reload does not hold up running turns. */
export async function warmPlatformIndex(fitment: Fitment): Promise<void> {
  const index = started(fitment);
  while (index.step()) await new Promise((resolve) => setTimeout(resolve, 0));
}
