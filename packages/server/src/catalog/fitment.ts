/** A way in which a product attaches to equipment. */
export interface Interface {
  id: number;
  label: string;
  description: string | null;
}

/** A family of equipment whose members may have any of its interfaces. */
export interface Archetype {
  id: number;
  name: string;
  makes: readonly string[];
  interfaceIds: readonly number[];
}

/** One make and model of a shopper's equipment. */
export interface Platform {
  id: number;
  make: string;
  model: string;
  aliases: readonly string[];
  archetypeId: number;
  interfaceIds: readonly number[];
}

export interface Fitment {
  interfaces: readonly Interface[];
  archetypes: readonly Archetype[];
  platforms: readonly Platform[];
}

export const NO_FITMENT: Fitment = { interfaces: [], archetypes: [], platforms: [] };
