import { Document, isScalar, visit } from "yaml";
import type { CatalogData } from "../../model.js";
import type { ProductType } from "../../product-type.js";
import { overlayQuestions, questionsDocument } from "./overlay.js";
import { parseText } from "./parse-text.js";
import { readCatalog } from "./read-catalog.js";

const ADVICE = ` Question trees for Aislewire. Edit them, then load this file with --questions.
 A type starts at its first question. "next" is the id of another question, or "end".
 Keep the ids: cached pages and sessions refer to them. New questions and answers need none.
 Delete a type to have its questions derived again.`;

/** Reads a native catalog from JSON or YAML. Faults are reported with their lines. */
export function readNativeText(text: string, name: string): CatalogData {
  const { value, source } = parseText(text, name);
  return readCatalog(value, source);
}

/** Loads a JSON or YAML file of question trees over a catalog. */
export function applyQuestionsText(data: CatalogData, text: string, name: string): CatalogData {
  const { value, source } = parseText(text, name);
  return overlayQuestions(data, value, source);
}

/** Writes question trees as the YAML that `applyQuestionsText` reads. */
export function questionsYaml(data: CatalogData, types: readonly ProductType[]): string {
  const document = new Document(questionsDocument(data, types), { aliasDuplicateObjects: false });
  document.commentBefore = ADVICE;
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || (key.value !== "rule" && key.value !== "categories")) return undefined;
      if (typeof value === "object" && value !== null) Object.assign(value, { flow: true });
      return visit.SKIP;
    },
  });
  return document.toString({ lineWidth: 0 });
}
