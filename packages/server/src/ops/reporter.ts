import { createHash } from "node:crypto";
import type { Logger, ServerOptions } from "../config/options.js";
import type { Observer, SocketTarget, TurnReport } from "../engine/options.js";
import type { Metrics } from "./metrics.js";
import { safeLogger } from "./safe-logger.js";

/** Of each kind of refusal or failure, this many are logged in a window. Metrics count them all. */
const LINES_PER_WINDOW = 20;
const WINDOW_MS = 10_000;

/** Whoever knows a session's id can use the session, so logs get a digest. It is the same on every node. */
export function sessionDigest(sessionId: string): string {
  return createHash("sha256").update(sessionId).digest("hex").slice(0, 12);
}

/** Libraries hang request headers and command arguments on their errors, so only the stacks are kept. */
function stackOf(error: unknown, depth = 0): string {
  if (!(error instanceof Error))
    return typeof error === "object" ? "A value that is not an Error" : String(error);
  const own = error.stack ?? error.message;
  return error.cause === undefined || depth > 3
    ? own
    : `${own}\nCaused by: ${stackOf(error.cause, depth + 1)}`;
}

/** Sends what happens to the log, the metrics and the shop's hook. */
export class Reporter {
  readonly log: Logger;
  private readonly windows = new Map<string, { endsAt: number; lines: number }>();

  constructor(
    private readonly options: Pick<ServerOptions, "logger" | "logQueries" | "onEvent">,
    readonly metrics: Metrics | null,
  ) {
    this.log = safeLogger(options.logger);
  }

  /** It has only the callbacks that someone listens to, so that the engine can skip the others' work. */
  observer(): Observer {
    const { logger, onEvent } = this.options;
    const observer: Observer = { failed: (error, where) => this.failed(error, where) };
    if (logger || this.metrics) {
      observer.turnEnded = (report) => this.turnEnded(report);
      observer.resumed = (how) => this.metrics?.resumed(how);
      observer.refused = (reason, connection) => this.denied(reason, { connection });
    }
    if (onEvent) {
      observer.funnel = (event) => {
        new Promise((resolve) => resolve(onEvent(event))).catch((error: unknown) =>
          this.failed(error, { source: "hook", sessionId: event.sessionId }),
        );
      };
    }
    return observer;
  }

  opened(connection: number, { sessionId, endpoint }: SocketTarget, address: string): void {
    this.metrics?.opened();
    if (!this.options.logger) return;
    this.log.debug({ connection, session: sessionDigest(sessionId), endpoint, address }, "connection opened");
  }

  denied(reason: string, fields: object): void {
    this.metrics?.refused(reason);
    const quota = this.quota(`refused ${reason}`);
    if (quota) this.log.warn({ reason, ...fields, ...quota }, "refused");
  }

  failed(error: unknown, where: { source: string; sessionId?: string; requestId?: string | null }): void {
    const { source, sessionId, requestId } = where;
    this.metrics?.failed(source);
    const quota = this.quota(`failed ${source}`);
    if (!quota) return;
    const session = sessionId === undefined ? undefined : sessionDigest(sessionId);
    let stack = stackOf(error);
    // An id too short to be a secret would match parts of other words.
    if (session && sessionId && sessionId.length >= 8) stack = stack.replaceAll(sessionId, session);
    this.log.error({ source, session, request: requestId ?? undefined, error: stack, ...quota }, "failed");
  }

  private turnEnded(report: TurnReport): void {
    this.metrics?.turnEnded(report);
    if (!this.options.logger) return;
    this.log.info(
      {
        connection: report.connectionId,
        session: sessionDigest(report.sessionId),
        request: report.requestId,
        website: report.website,
        type: report.type,
        agent: report.agent,
        outcome: report.outcome,
        durationMs: Math.round(report.durationMs),
        firstTokenMs: report.firstTokenMs === null ? undefined : Math.round(report.firstTokenMs),
        query: (this.options.logQueries && report.query) || undefined,
      },
      "turn",
    );
  }

  /** Null when a flood has used up this kind's lines. The next window's first line says how many were left out. */
  private quota(kind: string): { skipped?: number } | null {
    const now = Date.now();
    const window = this.windows.get(kind);
    if (window && now < window.endsAt) return ++window.lines > LINES_PER_WINDOW ? null : {};
    this.windows.set(kind, { endsAt: now + WINDOW_MS, lines: 1 });
    return window && window.lines > LINES_PER_WINDOW ? { skipped: window.lines - LINES_PER_WINDOW } : {};
  }
}
