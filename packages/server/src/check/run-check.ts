import { Finding, type Status, TimedOut } from "./finding.js";
import { type CheckOptions, Probe, type Rule } from "./probe.js";
import { categoryRules } from "./rules/category.js";
import { connectionRules, heartbeatRules } from "./rules/connection.js";
import { errorRules } from "./rules/errors.js";
import { extensionRules } from "./rules/extensions.js";
import { platformRules } from "./rules/platform.js";
import { productRules } from "./rules/product.js";
import { searchRules } from "./rules/search.js";

export const rules: readonly Rule[] = [
  ...connectionRules,
  ...searchRules,
  ...errorRules,
  ...categoryRules,
  ...productRules,
  ...platformRules,
  ...extensionRules,
  ...heartbeatRules,
];

export interface RuleResult {
  rule: string;
  title: string;
  status: Status;
  detail?: string;
  frame?: unknown;
}

const MAX_TIMEOUTS = 3;

/** Runs the rules in order and yields each result as it comes. */
export async function* runCheck(options: CheckOptions, chosen = rules): AsyncGenerator<RuleResult> {
  const probe = new Probe(options);
  let timeouts = 0;
  let stopped: string | null = null;
  try {
    for (const { id, title, run } of chosen) {
      let finding: Finding | null = null;
      if (stopped) finding = new Finding("skip", stopped);
      else if (probe.outOfTime) {
        stopped = "the run was out of time";
        finding = new Finding("fail", `${stopped}; raise --timeout for a slow server`);
      } else {
        try {
          await run(probe);
        } catch (error) {
          if (!(error instanceof Finding)) throw error;
          finding = error;
        }
      }
      probe.release({ keepShared: !finding || finding.status === "skip" });
      if (finding instanceof TimedOut && ++timeouts === MAX_TIMEOUTS) stopped = `${timeouts} rules timed out`;
      // Every later socket begins with these two steps.
      if (finding?.status === "fail" && (id === "connect" || id === "ping")) stopped ??= `${id} failed`;
      const found = finding && { detail: finding.message, frame: finding.frame };
      yield { rule: id, title, status: finding?.status ?? "pass", ...found };
    }
  } finally {
    probe.release({ keepShared: false });
  }
}
