import { AislewireError } from "../error.js";
import type { RunTurn } from "../turns/queue.js";
import type { Context } from "./context.js";

/**
 * Makes the server's session hold the platform that the client shows: after `clear()`, in a forked
 * session, and on each new socket to a server that knows only the guide.
 */
export async function syncPlatform(context: Context, turn: RunTurn): Promise<void> {
  const { session, connection } = context;
  const { platform, platformSource, platformSynced } = session.data;
  if (platformSynced) return;
  let known = false;
  if (platform && platformSource) {
    const { make, model, selections } = platformSource;
    try {
      let last = await turn({ flow: "platform", request: { type: "resolve_platform", make, model } });
      for (const selection of selections) {
        last = await turn({ flow: "platform", request: { type: "select_interfaces", ...selection } });
      }
      known = last.type === "platform_resolved" && last.platform_id != null;
    } catch (error) {
      // The catalog has changed. Keeping the platform would fail every later request.
      if (!(error instanceof AislewireError && /^INVALID_|^SERVER_ERROR/.test(error.code))) throw error;
    }
  }
  if (!known && connection.supports("clear_platform")) {
    await turn({ flow: "platform", request: { type: "clear_platform" } });
  }
  if (session.data.platform === platform) context.setPlatform(known && platform ? platform : null, true);
}
