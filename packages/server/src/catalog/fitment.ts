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
  /** An unknown model of one of these makes is taken to be of this family. */
  makes: readonly string[];
  interfaceIds: readonly number[];
}

/** One kind of a shopper's equipment. Several may share a make and model, and differ in variant or years. */
export interface Platform {
  id: number;
  make: string;
  model: string;
  variant: string | null;
  /** Both years are inclusive; null leaves that side open. */
  yearFrom: number | null;
  yearTo: number | null;
  /** Other names of the model. */
  aliases: readonly string[];
  archetypeId: number;
  /** When it is empty and the archetype has interfaces, the shopper is asked. */
  interfaceIds: readonly number[];
}

export interface Fitment {
  interfaces: readonly Interface[];
  archetypes: readonly Archetype[];
  platforms: readonly Platform[];
  /** Groups of names that mean the same make. */
  makeAliases?: readonly (readonly string[])[];
}

export const NO_FITMENT: Fitment = { interfaces: [], archetypes: [], platforms: [] };

/** The id of no platform. A product that lists only this one needs a fitment and has none, so it fits nothing. */
export const UNLISTED_PLATFORM = 0;
