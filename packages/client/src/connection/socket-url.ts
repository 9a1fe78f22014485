import type { Settings } from "../settings.js";

/**
 * `since` orders the session's sockets, so that a delayed handshake cannot replace a newer one.
 * Without it the URL is the guide's, and asks for no extensions.
 */
export function socketUrl(settings: Settings, sessionId: string, since: number | null): string {
  const url = new URL(settings.url, settings.url.startsWith("/") ? globalThis.location?.href : undefined);
  const prefix = url.pathname.replace(/(\/ws\/unified)?\/?$/, "");
  url.pathname = `${prefix}/ws/unified/${encodeURIComponent(sessionId)}`;
  url.hash = "";
  if (since) {
    url.searchParams.set("ext", "1");
    url.searchParams.set("website_code", settings.websiteCode);
    url.searchParams.set("since", `${since}`);
  }
  return url.href.replace(/^http/, "ws");
}
