import { Connection } from "./connection/connection.js";
import type { OpenSocket } from "./connection/dialer.js";
import { watchPage } from "./connection/page.js";
import { AislewireError } from "./error.js";
import type { Context, WatchedFlow } from "./flows/context.js";
import { type ConversationHandle, createConversation } from "./flows/conversation.js";
import { callSafely, Listeners } from "./listeners.js";
import { Session } from "./session/session.js";
import type { Settings } from "./settings.js";
import { type Job, Queue, type RunTurn } from "./turns/queue.js";
import type { DiscoveryFlow } from "./types/discovery.js";
import type { FunnelEvent } from "./types/options.js";
import type { Platform } from "./types/platform.js";
import type { ReportInvalid } from "./wire/read-frame.js";

/** Joins the session, the connection and the queue, and follows the page's life and the shopper's identity. */
export class Runtime implements Context {
  readonly session: Session;
  readonly connection: Connection;
  readonly conversation: ConversationHandle;
  readonly watched = new Set<WatchedFlow>();
  readonly platformChanges = new Listeners();
  readonly keyedFlows = new Map<string, DiscoveryFlow>();
  closed: AislewireError | undefined;

  readonly #settings: Settings;
  readonly #queue: Queue;
  #unwatchPage: (() => void) | undefined;
  #away = false;

  constructor(settings: Settings, open: OpenSocket) {
    const invalid: ReportInvalid = (frame, error) => callSafely(settings.onInvalidFrame, frame, error);
    this.#settings = settings;
    this.session = new Session(settings, () => this.#loaded());
    this.connection = new Connection(settings, this.session, open, {
      ready: (fresh) => this.#queue.ready(fresh),
      frame: (frame) => this.#queue.frame(frame),
      broken: (code) => this.#queue.broken(code),
      failed: (error) => this.#queue.failAll(error),
      replaced: () => this.fork(),
      disowned: () => this.#forget(true),
      invalid,
    });
    this.#queue = new Queue(settings, this.session, this.connection, invalid);
    this.conversation = createConversation(this);
  }

  enqueue(job: Job): () => void {
    // A search that an earlier page left unfinished must be queued first.
    void this.session.data;
    const { closed } = this;
    if (!closed) return this.#queue.add(job);
    let wanted = true;
    queueMicrotask(() => wanted && job.fail(closed));
    return () => {
      wanted = false;
    };
  }

  /** Runs turns that belong to no flow. The promise may be left unread. */
  perform(work?: (turn: RunTurn) => Promise<void>): Promise<void> {
    const done = new Promise<void>((resolve, fail) => {
      if (!work && this.connection.ready) resolve();
      else {
        const run = async (turn: RunTurn): Promise<() => void> => {
          await work?.(turn);
          return resolve;
        };
        this.enqueue({ run, fail });
      }
    });
    done.catch(() => {});
    return done;
  }

  page(given: string | undefined): string | undefined {
    const { currentPage } = this.#settings;
    return given ?? (currentPage ? currentPage() : globalThis.location?.pathname) ?? undefined;
  }

  setPlatform(platform: Platform | null, synced: boolean): void {
    const { data } = this.session;
    const changed = platform !== (data.platform ?? null);
    data.platform = platform;
    data.platformSynced = synced;
    this.session.save();
    if (changed) this.platformChanges.emit();
  }

  report(event: FunnelEvent): void {
    callSafely(this.#settings.onFunnelEvent, event);
  }

  /** Goes on in a new session, with the same answers and transcript. */
  fork(): void {
    this.#queue.rerun();
    this.session.fork();
    this.connection.drop();
    this.conversation.changed();
  }

  reset(): void {
    void this.session.data;
    this.#forget(false);
    this.connection.drop();
  }

  async refreshAuth(): Promise<void> {
    const wasSignedIn = this.connection.hasToken;
    const signedIn = await this.connection.refreshToken();
    const { owner } = this.session.data;
    if (this.closed) throw this.closed;
    if (!signedIn && (owner || wasSignedIn)) this.reset();
    // Only the server can tell whether the token is still the owner's.
    else if (signedIn && (owner || this.connection.snapshot.status === "open")) await this.perform();
    this.connection.wake();
  }

  close(): void {
    if (this.closed) return;
    this.closed = new AislewireError("CLOSED", "The client is closed");
    this.#unwatchPage?.();
    this.session.release();
    this.connection.close();
    this.#queue.failAll(this.closed);
    for (const flow of [...this.watched]) flow.close(this.closed);
  }

  #forget(keepRunning: boolean): void {
    this.session.forget();
    this.#forgetFlows(keepRunning);
    this.conversation.clear(keepRunning);
    this.#queue.rerun();
    this.platformChanges.emit();
  }

  #forgetFlows(keepRunning: boolean): void {
    this.keyedFlows.clear();
    for (const flow of [...this.watched]) flow.forget(keepRunning);
  }

  #loaded(): void {
    const { connection, session } = this;
    if (!this.closed) {
      this.#unwatchPage ??= watchPage({
        pagehide: () => {
          this.#away = true;
          session.release();
          connection.setPaused(true);
        },
        pageshow: () => this.#return(),
        online: () => connection.online(),
        offline: () => connection.probe(),
        visibilitychange: () => connection.wake(),
      });
    }
    const { inFlight, lastTurn, conversationId } = session.data;
    // An earlier page has had an exchange with the server.
    if (inFlight || lastTurn || conversationId) connection.healthy();
    this.conversation.restore();
    // A page loaded after a logout should not show the last shopper's transcript until it connects.
    if (session.data.owner) {
      Promise.resolve()
        .then(() => this.#settings.getToken?.())
        .then(
          (token) => {
            if (token || !session.data.owner || this.closed) return;
            this.#forget(true);
            connection.drop();
          },
          () => {},
        );
    }
  }

  /** The page is back from the back/forward cache. */
  #return(): void {
    if (!this.#away) return;
    const { sessionId, owner, inFlight } = this.session.data;
    this.#away = false;
    this.session.reclaim();
    const { data } = this.session;
    if (owner && owner !== data.owner) this.#forgetFlows(false);
    // A request that later ones have overtaken would be refused as stale.
    if (sessionId !== data.sessionId || inFlight?.id !== data.inFlight?.id) this.#queue.rerun();
    this.connection.setPaused(false);
    this.conversation.changed();
    this.platformChanges.emit();
  }
}
