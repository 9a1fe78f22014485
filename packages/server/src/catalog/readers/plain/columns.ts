import { CatalogError, quoted } from "../catalog-error.js";
import type { CatalogSettings } from "../settings.js";
import { findColumn, headerKey, headerKeys } from "../table/header-key.js";
import type { Table } from "../table/read-table.js";

type Mapping = NonNullable<CatalogSettings["columns"]>;
export type Columns = Record<keyof Mapping, number>;

/** The likeliest first. Each also counts after "product" or "item". "Vendor" is absent: it often means the supplier. */
const HEADERS: Record<keyof Mapping, string> = {
  sku: "sku|code/sku|sku code|sku id|variant sku|part number|part no|article number|article no|code|number|no|stock code|reference|ref|Artikelnummer|Art.-Nr.|Artikel-Nr.|Artnr|Produktnummer|référence|UGS|referencia|código|codice|riferimento|kod|kod produktu|артикул|品番|商品コード",
  id: "id|uid|uuid|uniq id|unique id|handle id|entity id|pid|asin|identifier|identifiant|Artikel-ID|Produkt-ID|商品ID",
  name: "name|title|display name|post title|product|item|Produktname|Artikelname|Artikelbezeichnung|Bezeichnung|Titel|Produkt|Artikel|nom|nom du produit|titre|désignation|libellé|produit|nombre|nombre del producto|título|producto|nome|nome do produto|nome prodotto|titolo|prodotto|produto|naam|productnaam|nazwa|nazwa produktu|namn|navn|název|название|наименование|商品名|商品名称|名称",
  description:
    "description|long description|full description|body|body html|desc|short description|details|summary|post content|Beschreibung|Produktbeschreibung|Artikelbeschreibung|descripción|descrizione|descrição|omschrijving|beschrijving|opis|beskrivning|описание|商品説明",
  price:
    "price|selling price|sell price|retail price|current price|final price|our price|price incl vat|price inc vat|price incl tax|price tax included|gross price|unit price|calculated price|price tax excluded|Preis|Verkaufspreis|VK|VK-Preis|Bruttopreis|Preis brutto|prix|prix TTC|prix de vente|tarif|precio|PVP|prezzo|preço|prijs|verkoopprijs|cena|cena brutto|pris|цена|価格|价格",
  salePrice:
    "sale price|special price|discounted price|discount price|offer price|promo price|Angebotspreis|Sonderpreis|prix promo|precio de oferta",
  regularPrice:
    "regular price|compare at price|original price|old price|was price|list price|actual price|retail price|msrp|rrp|mrp|UVP|Streichpreis|prix barré",
  currency: "currency|currency code|price currency|Währung|devise|moneda|valuta|waluta",
  url: "url|link|page url|permalink|page|web address|canonical url|lien|enlace",
  slug: "slug|handle|url key|url slug|post name",
  image:
    "image|image url|image link|image src|main image|images|image urls|image 1|img|img url|img link|photo|photo url|picture|picture url|thumbnail|Bild|Bild-URL|imagen|immagine|imagem|afbeelding|zdjęcie",
  category:
    "category|categories|category path|category name|category tree|main category|master category|category 1|breadcrumb|breadcrumbs|collection|department|Kategorie|Kategorien|Warengruppe|catégorie|catégories|categoría|categorías|categorie|kategoria|kategori|категория|カテゴリ",
  subcategory:
    "subcategory|subcategory name|category 2|Unterkategorie|sous-catégorie|subcategoría|sottocategoria|subcategorie|podkategoria",
  brand:
    "brand|brand name|brands|manufacturer|maker|Marke|Hersteller|marque|fabricant|marca|fabricante|merk|marka|producent|бренд",
  type: "type|article type|kind|Typ|Produkttyp|tipo",
  tags: "tags|tag|keywords|Schlagwörter|étiquettes|mots-clés|etiquetas",
  stock:
    "in stock|is in stock|stock status|availability|available|stock|stock quantity|stock qty|stock level|current stock level|quantity|qty|inventory|inventory quantity|on hand|qty on hand|units in stock|Bestand|Lagerbestand|Verfügbarkeit|quantité|disponibilité|existencias|cantidad|quantità|estoque|voorraad|ilość|остаток",
  status:
    "status|published|is published|active|is active|enabled|visible|is visible|visibility|online|live|post status|aktiv|veröffentlicht|statut|actif|publié|estado|activo|publicado|stato|attivo|ativo|actief",
  parent: "parent|parent sku|parent id|group id|master sku|variant of",
  rating: "rating|average rating|avg rating|stars|Bewertung",
  reviewCount: "review count|reviews count|rating count|number of reviews|num reviews|reviews|ratings",
};

const KEYS = new Map(
  Object.entries(HEADERS).map(([field, names]) => [
    field,
    headerKeys(names).flatMap((key) => [key, `product${key}`, `item${key}`]),
  ]),
);

/** Columns whose "yes" hides the product. */
export const HIDING_KEYS = headerKeys(
  "hidden|is hidden|draft|is draft|archived|is archived|deleted|is deleted|disabled|inactive|discontinued|private",
);

/** Every column that says whether a row is shown: one "no" hides it. */
export function statusColumns(keys: readonly string[]): number[] {
  return keys.flatMap((key, column) => (KEYS.get("status")?.includes(key) ? [column] : []));
}

/** True for a second column of a kind that is already read, such as a second image. */
export function isKnownKey(key: string): boolean {
  return [...KEYS.values()].some((keys) => keys.includes(key)) && !/^(collection|department|kind)$/.test(key);
}

export function hasNameColumn(keys: readonly string[], mapping: Mapping = {}): boolean {
  if (mapping.name) return keys.includes(headerKey(mapping.name));
  const has = (field: string): boolean => findColumn(keys, KEYS.get(field) ?? []) >= 0;
  return has("name") || (has("description") && (has("sku") || has("id")));
}

/** Finds a column that a setting names. */
export function mappedColumn(table: Table, setting: string, header: string): number {
  const exact = table.headers.indexOf(header);
  const column = exact >= 0 ? exact : table.column(header);
  if (column >= 0) return column;
  throw new CatalogError(
    table.file,
    `"${setting}" names the column ${quoted(header)}, but its columns are ${table.headers.map(quoted).join(", ")}.`,
  );
}

/** The code or sign in a header such as "Price (EUR)" or "price_usd". */
export function currencyInHeader(header: string): string {
  return /\p{Sc}|(?<=[\s_([])[a-z]{3}(?=[)\]]?$)/iu.exec(header)?.[0] ?? "";
}

export function findColumns(table: Table, mapping: Mapping = {}): Columns {
  const mapped = new Map(
    Object.entries(mapping).flatMap(([field, header]) =>
      header ? [[field, mappedColumn(table, `columns.${field}`, header)] as const] : [],
    ),
  );
  const taken = new Set(mapped.values());
  // A unit does not change what a column is, but "Price (wholesale)" is not the price.
  const bare = table.headers.map((header) =>
    headerKey(
      header.replace(
        /[\s_]*[([]?(?:in )?(\p{Sc}|(?<![a-z])(usd|eur|gbp|cad|aud|nzd|chf|pln|sek|nok|dkk|inr|jpy|brl|mxn|czk|0\/1|x,y,z\.*))[)\]]?$/iu,
        "",
      ),
    ),
  );
  const found = [...KEYS].map(([field, names]) => {
    const column =
      mapped.get(field) ??
      findColumn(
        bare.map((key, index) => (taken.has(index) ? "" : key)),
        names,
      );
    taken.add(column);
    return [field, column];
  });
  const columns: Columns = Object.fromEntries(found);
  // A stock list calls the product's name its description.
  return columns.name < 0 ? { ...columns, name: columns.description, description: -1 } : columns;
}
