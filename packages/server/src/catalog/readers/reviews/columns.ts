import { CatalogError, quoted } from "../catalog-error.js";
import { mappedColumn } from "../plain/columns.js";
import type { CatalogSettings } from "../settings.js";
import { findColumn, headerKey, headerKeys } from "../table/header-key.js";
import type { Table } from "../table/read-table.js";

type Mapping = NonNullable<CatalogSettings["reviewColumns"]>;

/** The ways in which a review may name its product, surest first. */
const REFERENCES = {
  sku: headerKeys("sku|product sku|item sku|variant sku|Artikelnummer|UGS|référence"),
  page: headerKeys("product handle|handle|product url|product link|product slug|slug|url key|url"),
  id: headerKeys("product id|item id|comment post id|entity pk value|external id|page id|asin"),
  name: headerKeys("product name|product title|product|item name|Produkt|produit|producto"),
};
export type Reference = keyof typeof REFERENCES;

const HEADERS = {
  rating: headerKeys(
    "rating value|rating|review rating|reviews rating|review score|overall rating|star rating|stars|score|average rating|avg rating|average|rating summary|overall|Bewertung|Sterne|note|valoración|puntuación|voto|ocena",
  ),
  title: headerKeys("review title|title|headline|summary|Titel|titre|título"),
  text: headerKeys(
    "review|review text|reviews text|review content|review body|body|content|detail|text|comment|comments|comment content|message|Kommentar|avis|commentaire|comentario",
  ),
  count: headerKeys("review count|reviews count|rating count|number of reviews|count|reviews"),
  status: headerKeys(
    "status|review status|state|published|is published|approved|is approved|visible|active|comment approved|status id|curated",
  ),
};

export type Columns = Record<keyof typeof HEADERS | "reviewId" | "criterion", number> & {
  references: [kind: Reference, column: number][];
  statuses: number[];
};

export function isReviewHeader(keys: readonly string[], mapping: Mapping = {}): boolean {
  return findColumn(keys, mapping.rating ? [headerKey(mapping.rating)] : HEADERS.rating) >= 0;
}

export function findColumns(table: Table, mapping: Mapping = {}): Columns {
  const find = (field: keyof typeof HEADERS): number => {
    const header = mapping[field];
    return header
      ? mappedColumn(table, `reviewColumns.${field}`, header)
      : findColumn(table.keys, HEADERS[field]);
  };
  const kinds: Reference[] = ["sku", "page", "id", "name"];
  const references = kinds
    .flatMap((kind) =>
      (mapping.product
        ? [mappedColumn(table, "reviewColumns.product", mapping.product)]
        : REFERENCES[kind].map((key) => table.keys.indexOf(key))
      ).map((column): [Reference, number] => [kind, column]),
    )
    .filter(([, column]) => column >= 0);
  const [rating, status] = [find("rating"), find("status")];
  if (rating < 0 || references.length === 0) {
    const [what, field] =
      rating < 0 ? ["ratings", "rating"] : ["SKUs, handles, URLs or product ids", "product"];
    const headers = table.headers.slice(0, 12).map(quoted).join(", ");
    throw new CatalogError(
      table.file,
      `no column holds ${what}. Its header seems to be ${headers}. Name the column in "reviewColumns.${field}".`,
    );
  }
  return {
    rating,
    title: find("title"),
    text: find("text"),
    count: find("count"),
    status,
    statuses: mapping.status
      ? [status]
      : HEADERS.status.map((key) => table.keys.indexOf(key)).filter((column) => column >= 0),
    reviewId: table.column("review id"),
    criterion: table.column("rating code"),
    references,
  };
}
