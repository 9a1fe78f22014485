import { createClientWith } from "./create-client.js";
import type { AislewireClient } from "./types/client.js";
import type { ClientOptions } from "./types/options.js";

export * from "./exports.js";

/** Creates a client. It opens no socket and reads no storage until it is used. */
export function createClient(options: ClientOptions): AislewireClient {
  return createClientWith((url, settings) => new (settings.WebSocket ?? WebSocket)(url), options);
}
