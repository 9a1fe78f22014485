import type { Settings } from "../settings.js";

/** `since` orders the session's sockets, so that a delayed handshake cannot replace a newer one. */
export function socketUrl(settings: Settings, sessionId: string, since: number): string {
  const url = new URL(settings.url, settings.url.startsWith("/") ? globalThis.location?.href : undefined);
  const prefix = url.pathname.replace(/(\/ws\/unified)?\/?$/, "");
  url.pathname = `${prefix}/ws/unified/${encodeURIComponent(sessionId)}`;
  url.hash = "";
  url.searchParams.set("ext", "1");
  url.searchParams.set("website_code", settings.websiteCode);
  url.searchParams.set("since", `${since}`);
  return url.href.replace(/^http/, "ws");
}
