/**
 * A positive 31-bit id that depends only on the key (FNV-1a with a final mix), so that it survives
 * reloads, agrees across nodes and fits any language's integer. Shops cache these ids in their pages:
 * the function must never change. Keys can collide; callers that need unique ids check.
 */
export function stableId(key: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) & 0x7fffffff || 1;
}
