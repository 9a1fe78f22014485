import type { FlowName } from "@aislewire/protocol";
import { TOO_LARGE } from "../connection/close-codes.js";
import type { Connection } from "../connection/connection.js";
import { isOffline } from "../connection/page.js";
import { AislewireError, cancelled } from "../error.js";
import type { Session } from "../session/session.js";
import type { Settings } from "../settings.js";
import type { RawFrame, ReportInvalid } from "../wire/read-frame.js";
import { Turn, type TurnFrame, type TurnHost, type TurnOptions } from "./turn.js";

/** Runs one turn, and resolves with its last frame. */
export type RunTurn = <Flow extends FlowName>(options: TurnOptions<Flow>) => Promise<TurnFrame<Flow>>;

/** Turns that must follow each other with no other flow's between them. */
export interface Job {
  /**
   * Called once the server's kind is known, and again from the top whenever the server has lost what the
   * turns so far told it. It resolves with the step that shows the outcome, which a cancel can still skip.
   */
  run(turn: RunTurn): Promise<() => void>;
  fail(error: AislewireError): void;
}

/** Thrown in a job to have it run again. */
export class Rerun extends AislewireError {
  constructor() {
    super("CONNECTION_LOST", "The connection was lost, and the server could not resume the turn");
  }
}

interface Entry {
  /** Unset once the caller has its outcome. */
  job: Job | undefined;
  runs: number;
}

type ActiveTurn = Pick<Turn<FlowName>, "send" | "socketLost" | "cancel" | "receive" | "refusal">;

/** Runs jobs one at a time, and sees to it that each ends. */
export class Queue implements TurnHost {
  strayDone = false;
  readonly #entries: Entry[] = [];
  #running = false;
  #turn: ActiveTurn | undefined;
  #abort: ((error: AislewireError, unreachable?: boolean) => void) | undefined;
  /** Rises when the server no longer knows what a running job has told it. */
  #epoch = 0;
  #resumable = false;
  #ticker: ReturnType<typeof setInterval> | undefined;
  // Counted in ticks, so that time asleep or in the back/forward cache is not held against a request.
  #stalledMs = 0;
  #silentMs = 0;
  #offlineMs = 0;

  constructor(
    readonly settings: Settings,
    readonly session: Session,
    readonly connection: Connection,
    readonly invalid: ReportInvalid,
  ) {}

  /** Returns the function that cancels the job. The job hears nothing more after it. */
  add(job: Job): () => void {
    const entry: Entry = { job, runs: 0 };
    this.#entries.push(entry);
    this.#pump();
    return () => {
      if (!entry.job) return;
      entry.job = undefined;
      if (this.#running && this.#entries[0] === entry) this.#turn?.cancel();
      else this.#pump();
    };
  }

  ready(fresh: boolean): void {
    if (fresh) {
      const { data } = this.session;
      this.#silentMs = 0;
      this.strayDone = false;
      this.#resumable = this.connection.supports("resume");
      if (!this.#resumable) {
        // The guide promises nothing across sockets.
        this.rerun();
        data.lastTurn = data.inFlight = null;
        data.platformSynced = !data.platform;
      }
    }
    this.#turn?.send();
    this.#pump();
  }

  frame(frame: RawFrame): void {
    this.#silentMs = 0;
    this.#turn?.receive(frame);
    if (frame.type === "done") this.strayDone = false;
  }

  broken(code: number): void {
    if (code === TOO_LARGE)
      this.#abort?.(new AislewireError("FRAME_TOO_LARGE", "The request is too large for the server"));
    if (this.#resumable) this.#turn?.socketLost();
    else this.rerun();
  }

  /** Has the running job begin again. */
  rerun(): void {
    this.#epoch++;
    this.#abort?.(new Rerun());
  }

  failAll(error: AislewireError): void {
    const entries = this.#entries.splice(0);
    const jobs = entries.map((entry) => entry.job);
    for (const entry of entries) entry.job = undefined;
    this.#abort?.(error, true);
    this.#pump();
    for (const job of jobs) job?.fail(error);
  }

  progressed(): void {
    this.#stalledMs = this.#offlineMs = 0;
    this.connection.healthy();
  }

  timeLeftMs(): number {
    const serverMs = this.connection.hello?.limits?.turn_timeout_ms;
    return (this.settings.turnMs ?? (serverMs ? serverMs + 10_000 : 60_000)) - this.#stalledMs;
  }

  #pump(): void {
    const entries = this.#entries;
    if (!this.#running) while (entries[0] && !entries[0].job) entries.shift();
    const [entry] = entries;
    if (!entry) {
      clearInterval(this.#ticker);
      this.#ticker = undefined;
    } else if (!this.#ticker) {
      const tickMs = Math.min(this.settings.probeMs, this.settings.turnMs ?? 2000, 2000) / 4;
      this.#stalledMs = this.#silentMs = this.#offlineMs = 0;
      this.#ticker = setInterval(() => this.#tick(tickMs), tickMs);
    }
    if (entry?.job && !this.#running && this.connection.ready) void this.#run(entry, entry.job);
    this.connection.setBusy(entries.length > 0);
  }

  #tick(tickMs: number): void {
    const { connection, settings } = this;
    this.#silentMs += tickMs;
    if (this.#resumable && this.#silentMs >= settings.probeMs) {
      this.#silentMs = 0;
      connection.probe();
    }
    if (!connection.ready && isOffline()) this.#offlineMs += tickMs;
    else this.#stalledMs += tickMs;

    if (this.#offlineMs >= settings.offlineMs)
      this.failAll(new AislewireError("CONNECTION_FAILED", "The device is offline"));
    else if (this.timeLeftMs() <= 0) {
      const turn = this.#turn;
      const error = turn?.refusal ?? new AislewireError("TIMEOUT", "The server did not answer in time");
      this.#stalledMs = 0;
      if (!connection.ready) this.failAll(error);
      else {
        this.#abort?.(error);
        // Frames of the turn may still come, and must not be taken for the next one's.
        if (this.#resumable && connection.supports("cancel")) turn?.cancel();
        connection.drop();
      }
    }
  }

  async #run(entry: Entry, job: Job): Promise<void> {
    const epoch = this.#epoch;
    this.#running = true;
    let show: (() => void) | undefined;
    try {
      show = await job.run((options) => {
        if (!entry.job) throw cancelled();
        if (epoch !== this.#epoch) throw new Rerun();
        return this.#start(options);
      });
    } catch (cause) {
      const error =
        cause instanceof AislewireError ? cause : new AislewireError("INTERNAL", String(cause), { cause });
      const again = error instanceof Rerun && ++entry.runs < this.settings.maxAttempts;
      if (!again) show = () => job.fail(error);
    }
    if (show && entry.job) {
      entry.job = undefined;
      this.#stalledMs = 0;
      show();
    }
    this.#running = false;
    this.#pump();
  }

  #start<Flow extends FlowName>(options: TurnOptions<Flow>): Promise<TurnFrame<Flow>> {
    return new Promise((resolve, reject) => {
      const end = (outcome: TurnFrame<Flow> | AislewireError, unreachable?: boolean): void => {
        if (this.#turn !== turn) return;
        const { data } = this.session;
        const failed = outcome instanceof AislewireError;
        const mine = data.inFlight?.id === turn.id;
        turn.dispose();
        this.#turn = this.#abort = undefined;
        this.strayDone = true;
        // Our server keeps a waiting question through a search. The guide does not promise that.
        if (options.flow !== "search" || !this.#resumable) data.lastTurn = mine && !failed ? turn.id : null;
        // The server may have run it. A retry under the same id gets that run, and not a second.
        if (mine && !unreachable) data.inFlight = null;
        this.session.save();
        if (failed) reject(outcome);
        else resolve(outcome);
      };
      const turn = new Turn(this, options, end);
      this.#turn = turn;
      this.#abort = end;
      this.#silentMs = 0;
      turn.send();
    });
  }
}
