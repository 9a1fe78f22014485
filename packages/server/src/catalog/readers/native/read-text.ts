import { Document, isMap, isScalar, isSeq, visit } from "yaml";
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
      if (!isScalar(key) || !isSeq(value)) return;
      if (key.value === "categories") value.flow = true;
      for (const [at, item] of value.items.entries()) {
        if (!isMap(item)) continue;
        // One answer a line, so that deleting or moving a line is a whole edit.
        if (key.value === "answers") item.flow = true;
        if (key.value === "product_types" && at > 0) item.spaceBefore = true;
      }
    },
  });
  return document.toString({ lineWidth: 0 });
}
