import type { EngineLimits } from "./options.js";

function deeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => deeperThan(child, depth - 1));
}

/** Which limit a query's `metadata` breaks, or null. */
export function metadataProblem(metadata: object, limits: EngineLimits): string | null {
  if (deeperThan(metadata, limits.maxMetadataDepth)) {
    return `metadata must be nested at most ${limits.maxMetadataDepth} levels deep`;
  }
  const json = JSON.stringify(metadata);
  // A UTF-16 code unit takes three bytes at most, so short text needs no encoding.
  if (
    json.length * 3 > limits.maxMetadataBytes &&
    new TextEncoder().encode(json).length > limits.maxMetadataBytes
  ) {
    return `metadata must be at most ${limits.maxMetadataBytes} bytes`;
  }
  return null;
}
