import type { TurnReport } from "../engine/options.js";

/** Prometheus metrics. No label ever holds what a client chose, so their number is bounded. */
export interface Metrics {
  readonly contentType: string;
  text(): Promise<string>;
  opened(): void;
  turnEnded(report: TurnReport): void;
  resumed(how: string): void;
  refused(reason: string): void;
  failed(source: string): void;
  reloaded(outcome: "ok" | "failed"): void;
}

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120];

/** Your own agents can send any `error_code`, so only this many get a series of their own. */
const MAX_OUTCOMES = 64;

export async function createMetrics(openConnections: () => number): Promise<Metrics> {
  const { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } = await import("prom-client");
  const register = new Registry();
  const named = (name: string, help: string, ...labelNames: string[]) => ({
    name: `aislewire_${name}`,
    help,
    labelNames,
    registers: [register],
  });
  collectDefaultMetrics({ register });
  const connections = new Gauge(named("connections", "Open sockets"));
  const opened = new Counter(named("connections_total", "Sockets let in"));
  const turns = new Counter(named("turns_total", "Turns that have ended", "agent", "outcome"));
  const duration = new Histogram({
    ...named("turn_seconds", "Duration of a turn", "agent"),
    buckets: SECONDS,
  });
  const firstToken = new Histogram({
    ...named("first_token_seconds", "Time to the first token"),
    buckets: SECONDS,
  });
  const replays = new Counter(named("replays_total", "Resent requests served without running again", "how"));
  const refusals = new Counter(named("refusals_total", "Refused sockets, frames and model calls", "reason"));
  const failures = new Counter(named("failures_total", "Exceptions, by where they came from", "source"));
  const reloads = new Counter(named("catalog_reloads_total", "Catalog reloads", "outcome"));
  const outcomes = new Set(["ok", "aborted"]);

  return {
    contentType: register.contentType,
    text() {
      connections.set(openConnections());
      return register.metrics();
    },
    opened: () => opened.inc(),
    turnEnded(report) {
      const agent = report.agent ?? "none";
      if (outcomes.size < MAX_OUTCOMES) outcomes.add(report.outcome);
      turns.inc({ agent, outcome: outcomes.has(report.outcome) ? report.outcome : "other" });
      duration.observe({ agent }, report.durationMs / 1000);
      if (report.firstTokenMs !== null) firstToken.observe(report.firstTokenMs / 1000);
    },
    resumed: (how) => replays.inc({ how }),
    refused: (reason) => refusals.inc({ reason }),
    failed: (source) => failures.inc({ source }),
    reloaded: (outcome) => reloads.inc({ outcome }),
  };
}
