import { Catalog } from "./catalog.js";
import type { CatalogData } from "./model.js";
import { type LoadProgress, openText, readDocument } from "./readers/file/open-text.js";
import { applyFitmentFile } from "./readers/fitment/index.js";
import { isDocument } from "./readers/is-document.js";
import { type NativeCatalog, readNativeCatalog } from "./readers/native/index.js";
import { applyQuestionsText, readNativeText } from "./readers/native/read-text.js";
import { Pace } from "./readers/pace.js";
import { readExport } from "./readers/read-export.js";
import { applyReviews } from "./readers/reviews/apply-reviews.js";
import { type CatalogSettings, catalogSettings } from "./readers/settings.js";

export { type CatalogSettings, catalogSettings, type LoadProgress };

export interface CatalogSource extends CatalogSettings {
  /** The path of a file in any format, or a catalog in the native format. */
  catalog: string | NativeCatalog;
  /** The path of a review table. */
  reviews?: string | undefined;
  /** The path of a fitment table. */
  fitment?: string | undefined;
  /** The path of question trees, in YAML or JSON, that replace derived ones. */
  questions?: string | undefined;
  /** Called as a file is read, once for each hundredth of it at most. */
  onProgress?: ((progress: LoadProgress) => void) | undefined;
}

async function readProducts(source: CatalogSource): Promise<CatalogData> {
  if (typeof source.catalog !== "string") return readNativeCatalog(source.catalog);
  const file = await openText(source.catalog, source);
  if (isDocument(file.head)) return readNativeText(await readDocument(file), file.path);
  return readExport(file, source, Date.now());
}

/** Reads a website's files. The format of each is told from its content. A failure names the file and the cause. */
export async function loadCatalog(source: CatalogSource): Promise<Catalog> {
  let data = await readProducts(source);
  if (source.currency) data = { ...data, currency: source.currency.toUpperCase() };
  if (source.reviews) data = await applyReviews(data, source.reviews, source);
  if (source.fitment) data = await applyFitmentFile(data, source.fitment, source);
  if (source.questions) {
    data = applyQuestionsText(data, await readDocument(await openText(source.questions)), source.questions);
  }
  const pace = new Pace(typeof source.catalog === "string" ? source.catalog : "catalog");
  return Catalog.build(data, () => (pace.due ? pace.rest() : undefined));
}
