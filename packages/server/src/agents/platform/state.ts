/** The shopper's resolved equipment. It is stored as JSON. */
export interface PlatformState {
  platformId: number;
  archetypeId: number;
  make: string;
  model: string;
  interfaceIds: number[];
  /** The other platforms that the shopper chose, when a clarification was answered with several. */
  otherPlatformIds?: number[];
}
