/** What a session keeps of its searches. It is stored as JSON. */
export type SearchState = Record<string, unknown>;
