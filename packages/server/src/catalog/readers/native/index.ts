import type { CatalogData } from "../../model.js";
import { overlayQuestions } from "./overlay.js";
import { readCatalog } from "./read-catalog.js";

export type { NativeCatalog, NativeProduct } from "./catalog-schema.js";
export { questionsDocument } from "./overlay.js";

/** Reads a catalog in the native format. It throws one error that lists the faults, each with its place. */
export function readNativeCatalog(value: unknown, sourceName = "catalog"): CatalogData {
  return readCatalog(value, { name: sourceName });
}

/** Loads question trees in the native format over any catalog. */
export function applyQuestions(data: CatalogData, value: unknown, sourceName = "questions"): CatalogData {
  return overlayQuestions(data, value, { name: sourceName });
}
