import type { Connection } from "../connection/connection.js";
import type { AislewireError } from "../error.js";
import type { Session } from "../session/session.js";
import type { Job } from "../turns/queue.js";
import type { FunnelEvent } from "../types/options.js";
import type { Platform } from "../types/platform.js";

/** A flow that someone watches or waits for. */
export interface WatchedFlow {
  close(error: AislewireError): void;
  /** The shopper has changed. A request made just now is the new shopper's, and `keepRunning` spares it. */
  forget(keepRunning: boolean): void;
}

/** What flows need of the client. */
export interface Context {
  readonly session: Session;
  readonly connection: Connection;
  readonly watched: Set<WatchedFlow>;
  /** Set once the client is closed. */
  closed: AislewireError | undefined;
  /** Returns the function that cancels the job. */
  enqueue(job: Job): () => void;
  /** The page that a new flow is on. */
  page(given: string | undefined): string | undefined;
  setPlatform(platform: Platform | null, synced: boolean): void;
  report(event: FunnelEvent): void;
}
