/** Unguessable, since a session id is all that guards an anonymous session. `randomUUID` needs HTTPS. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) =>
    word.toString(36).padStart(7, "0"),
  ).join("");
}
