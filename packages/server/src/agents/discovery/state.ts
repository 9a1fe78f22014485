/** What a session keeps of its discoveries. It is stored as JSON. */
export type DiscoveryState = Record<string, unknown>;
