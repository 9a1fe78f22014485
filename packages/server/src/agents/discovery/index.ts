import type { QuestionFrame } from "@aislewire/protocol";
import type { Page } from "../../catalog/pages.js";
import type { Website } from "../../engine/website.js";
import { questionFrame } from "./question-frame.js";
import { treesOf } from "./trees.js";

export { categoryAgent, productAgent } from "./agents.js";
export { exportQuestions } from "./derive/export-questions.js";
export { warmDiscovery } from "./warm.js";

/** The question that `start` asks a new session on this page, or null when it asks none. */
export function firstQuestion(website: Website, page: Page): QuestionFrame | null {
  const tree = website.catalog && treesOf(website).forPage(page);
  return tree && questionFrame(tree, [], page, undefined);
}
