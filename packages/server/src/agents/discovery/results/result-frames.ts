import type { DiscoveryMessage } from "@aislewire/protocol";
import type { Page } from "../../../catalog/pages.js";
import type { Website } from "../../../engine/website.js";
import { say } from "../../../phrases/index.js";
import type { PlatformState } from "../../platform/state.js";
import type { Choice, QuestionTree } from "../tree.js";
import { treesOf } from "../trees.js";
import { evaluateFit } from "./evaluate-fit.js";
import { Judge, toWishes } from "./rank.js";
import { recommend } from "./recommend.js";

interface Outcome {
  page: Page;
  platform: PlatformState | undefined;
  tree: QuestionTree | null;
  path: readonly Choice[];
  /** "product" for a fit evaluation, "category" for recommendations. */
  kind: Page["kind"];
  /** Whether some of the request's answers were left out, because they no longer exist. */
  isStale: boolean;
}

/** The frames that end a discovery. */
export function* resultFrames(website: Website, outcome: Outcome): Generator<DiscoveryMessage, void> {
  const { page, platform, tree, path, kind, isStale } = outcome;
  const { selector, names } = treesOf(website);
  const declined = tree?.declined?.(path, platform);
  const judge = new Judge(selector, toWishes(path, selector), platform, declined, names.nounOf);
  const pool =
    page.kind === "category"
      ? selector.inCategories([page.category.id])
      : (tree?.pool() ?? selector.inCategories(page.product.categoryIds));
  const entry = page.kind === "product" ? selector.index.entries.get(page.product) : undefined;
  yield { type: "status", status: "questions_complete" };
  if (entry && page.kind === "product" && kind === "product") {
    yield { type: "status", status: "processing" };
    const frame = evaluateFit(website, judge, entry, pool, page.variantSku);
    yield isStale ? { ...frame, fallback_reason: frame.fallback_reason ?? "stale_answers" } : frame;
  } else {
    yield { type: "status", status: "analyzing_preferences" };
    yield { type: "status", status: "finalizing" };
    const frame = recommend(website, judge, pool);
    const fallback_explanation = say(website.phrases, "fallbackStale");
    yield isStale && !frame.fallback_used
      ? { ...frame, fallback_used: true, fallback_reason: "stale_answers", fallback_explanation }
      : frame;
  }
  yield { type: "done" };
}
