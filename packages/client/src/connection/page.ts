// What the client asks of the page. Each works where there is none: in Node, a worker or a server render.

export const isOffline = (): boolean => globalThis.navigator?.onLine === false;
export const isHidden = (): boolean => globalThis.document?.visibilityState === "hidden";

export type PageEvent = "pagehide" | "pageshow" | "online" | "offline" | "visibilitychange";

/** Returns the function that removes the listeners. */
export function watchPage(handlers: Record<PageEvent, () => void>): () => void {
  const each = (method: "addEventListener" | "removeEventListener"): void => {
    for (const [type, handler] of Object.entries(handlers)) {
      const target: Partial<EventTarget> | undefined =
        type === "visibilitychange" ? globalThis.document : (globalThis.window ?? globalThis);
      target?.[method]?.(type, handler);
    }
  };
  each("addEventListener");
  return () => each("removeEventListener");
}
