import type { Settings } from "../settings.js";
import type { ClientStorage } from "../types/options.js";
import { randomId } from "./random-id.js";
import { FORMAT_VERSION, parseSaved, type Saved } from "./saved.js";

const MAX_SAVED_SEARCHES = 20;
const HOUR_MS = 3_600_000;

/** The session's data, read from storage at its first use. Storage that fails is as good as none. */
export class Session {
  readonly #settings: Settings;
  readonly #loaded: () => void;
  readonly #key: string;
  #prefix: string | undefined;
  #storage: ClientStorage | null | undefined;
  #data: Saved | undefined;
  #dirty = false;
  #released = false;

  constructor(settings: Settings, loaded: () => void) {
    this.#settings = settings;
    this.#loaded = loaded;
    this.#key = `aislewire:${JSON.stringify([settings.url, settings.websiteCode, settings.sessionId])}`;
  }

  /** Change it in place, then call `save`. */
  get data(): Saved {
    return this.#data ?? this.#load();
  }

  get hasStorage(): boolean {
    return !!this.data && !!this.#storage;
  }

  /** A number above every one that the session has used, on this page or an earlier one. */
  next(): number {
    const { data } = this;
    const now = Date.now();
    // The server's session may have expired, and would then judge fit as if the shopper had named no platform.
    if (data.platform && !data.inFlight && now - data.sequence > HOUR_MS) data.platformSynced = false;
    data.sequence = Math.max(now, data.sequence + 1);
    this.save();
    return data.sequence;
  }

  /** An id for a request or a search. The random part is drawn once, since that is the slow part. */
  nextId(): string {
    this.#prefix ??= randomId().slice(-12);
    return `${this.#prefix}-${this.next().toString(36)}`;
  }

  /** Changes made in one task are written together. */
  save(): void {
    if (this.#dirty || !this.#storage) return;
    this.#dirty = true;
    queueMicrotask(() => this.#write());
  }

  /** Moves to a new session on the server, and keeps what the shopper has seen and said. */
  fork(): void {
    const { data } = this;
    data.sessionId = randomId();
    data.lastTurn = data.inFlight = data.conversationId = null;
    data.platformSynced = !data.platform;
    this.save();
  }

  forget(): void {
    const { sequence } = this.data;
    this.#data = { ...this.#blank(randomId()), sequence };
    this.save();
  }

  /** Hands the session to the next page. Nothing is written until `reclaim`. */
  release(): void {
    if (this.#data) this.#data.inUse = false;
    this.#write();
    this.#released = true;
  }

  /** Back from the back/forward cache. Later pages have changed what is stored. */
  reclaim(): void {
    this.#released = false;
    this.#load();
  }

  #blank(sessionId: string): Saved {
    return {
      version: FORMAT_VERSION,
      sessionId,
      inUse: true,
      userId: this.#settings.userId,
      sequence: 0,
      searches: [],
      quizzes: [],
      platformSynced: true,
    };
  }

  #load(): Saved {
    const { storage, sessionId, userId } = this.#settings;
    let found: Saved | undefined;
    try {
      // Newer Node has a `sessionStorage` too, which all of a server's shoppers would share.
      this.#storage = storage === undefined ? globalThis.document && sessionStorage : storage;
      found = parseSaved(this.#storage?.getItem(this.#key) ?? "null");
    } catch {
      // Blocked or corrupt.
    }
    this.#data = found ?? this.#data ?? this.#blank(sessionId ?? randomId());
    if (found) {
      if (found.userId && userId !== undefined && found.userId !== userId) this.forget();
      else if (found.inUse) this.fork();
    }
    this.#data.inUse = true;
    if (userId !== undefined) this.#data.userId = userId;
    if (found) this.#write();
    this.#loaded();
    return this.#data;
  }

  #write(): void {
    const data = this.#data;
    const storage = this.#storage;
    this.#dirty = false;
    if (!data || !storage || this.#released) return;
    const unfinished = data.searches.filter((search) => !search.output);
    const ways = [
      () =>
        storage.setItem(
          this.#key,
          JSON.stringify({ ...data, searches: data.searches.slice(-MAX_SAVED_SEARCHES) }),
        ),
      // When storage is full the transcript goes first. Failing that, an old copy would mislead the next page.
      () => storage.setItem(this.#key, JSON.stringify({ ...data, searches: unfinished })),
      () => storage.removeItem(this.#key),
    ];
    for (const way of ways) {
      try {
        way();
        return;
      } catch {
        // Try the next.
      }
    }
  }
}
