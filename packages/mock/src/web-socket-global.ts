type WebSocketClass = new (...args: unknown[]) => object;

/** Finds `ws` where the project or its client has it. The mock does not depend on it: only real servers need it. */
function loadWs(): WebSocketClass {
  const { createRequire } = process.getBuiltinModule("node:module");
  const project = createRequire(`${process.cwd()}/`);
  for (const find of [() => project, () => createRequire(project.resolve("@aislewire/client"))]) {
    try {
      return find()("ws");
    } catch {
      // It may be in the next place.
    }
  }
  throw new Error(
    "No mock shop took this WebSocket, and this Node has none of its own. Call msw's listen() first, or install ws to reach a real server.",
  );
}

/** msw intercepts only `globalThis.WebSocket`, and only if it exists at `listen()`. Node 20 has none. */
export function ensureWebSocketGlobal(): void {
  if (typeof globalThis.WebSocket !== "undefined") return;
  function WebSocket(...args: unknown[]): object {
    return new (loadWs())(...args);
  }
  const value = Object.assign(WebSocket, { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 });
  Object.defineProperty(globalThis, "WebSocket", { value, configurable: true, writable: true });
}
