import { CatalogError, quoted } from "../catalog-error.js";
import type { CatalogSettings } from "../settings.js";
import { findColumn, headerKey, headerKeys } from "../table/header-key.js";
import type { Row, Table } from "../table/read-table.js";
import { currencyOf } from "../values/amount.js";
import { wordsOf } from "../values/attribute-name.js";
import { isBlank } from "../values/flags.js";
import { unlisted } from "../values/plain-text.js";

type Mapping = NonNullable<CatalogSettings["columns"]>;
export type Columns = Record<keyof Mapping, number>;

/** The likeliest first. Each also counts after "product", "item" or "article". "Vendor" is absent: it often means the supplier. */
const HEADERS: Record<keyof Mapping, string> = {
  sku: "sku|code/sku|sku code|sku id|variant sku|part number|part no|article number|article no|code|number|no|stock code|reference|ref|Artikelnummer|Art.-Nr.|Artikel-Nr.|Artnr|Produktnummer|référence|UGS|referencia|código|codice|riferimento|kod|kod produktu|артикул|品番|商品コード",
  id: "id|uid|uuid|uniq id|unique id|handle id|entity id|pid|asin|listing id|identifier|identifiant|Artikel-ID|Produkt-ID|商品ID",
  name: "name|title|display name|post title|product|item|Produktname|Artikelname|Artikelbezeichnung|Bezeichnung|Titel|Produkt|Artikel|nom|nom du produit|titre|désignation|libellé|produit|nombre|nombre del producto|título|producto|nome|nome do produto|nome prodotto|titolo|prodotto|produto|naam|productnaam|nazwa|nazwa produktu|namn|navn|název|название|наименование|商品名|商品名称|名称",
  description:
    "description|long description|full description|body|body html|plain description|about product|desc|short description|details|summary|post content|Beschreibung|Produktbeschreibung|Artikelbeschreibung|descripción|descrizione|descrição|omschrijving|beschrijving|opis|beskrivning|описание|商品説明",
  price:
    "price|selling price|sell price|retail price|current price|final price|our price|price incl vat|price inc vat|price incl tax|price tax included|gross price|calculated price|price tax excluded|unit price|Preis|Verkaufspreis|VK|VK-Preis|Bruttopreis|Preis brutto|prix|prix TTC|prix de vente|tarif|precio|PVP|prezzo|preço|prijs|verkoopprijs|cena|cena brutto|pris|цена|価格|价格",
  salePrice:
    "sale price|special price|discounted price|discount price|offer price|promo price|final price|current price|selling price|our price|price after discount|Angebotspreis|Sonderpreis|prix promo|precio de oferta",
  regularPrice:
    "regular price|compare at price|original price|old price|was price|strikethrough price|list price|actual price|retail price|msrp|rrp|mrp|UVP|Streichpreis|prix barré",
  currency: "currency|currency code|price currency|Währung|devise|moneda|valuta|waluta",
  url: "url|link|page url|permalink|page|web address|canonical url|lien|enlace",
  slug: "slug|url rewritten|handle|url key|url slug|post name",
  image:
    "image|image url|image link|image src|main image|images|image urls|hosted image urls|image 1|image url 1|image path|image file|picture file|img|img url|img link|photo|photo url|picture|picture url|thumbnail|Bild|Bild-URL|imagen|immagine|imagem|afbeelding|zdjęcie",
  category:
    "category|categories|category path|category name|category tree|category slugs|main category|master category|category 1|breadcrumb|breadcrumbs|collection|department|Kategorie|Kategorien|Warengruppe|catégorie|catégories|categoría|categorías|categorie|kategoria|kategori|категория|カテゴリ",
  subcategory:
    "subcategory|subcategory name|category 2|Unterkategorie|sous-catégorie|subcategoría|sottocategoria|subcategorie|podkategoria",
  brand:
    "brand|brand name|brands|manufacturer|maker|Marke|Hersteller|marque|fabricant|marca|fabricante|merk|marka|producent|бренд",
  type: "type|article type|kind|Typ|Produkttyp|tipo",
  tags: "tags|tag|keywords|Schlagwörter|étiquettes|mots-clés|etiquetas",
  stock:
    "in stock|is in stock|stock status|current stock level|current stock|availability|available|is available|stock|stock quantity|stock qty|stock count|stock level|stock on hand|quantity in stock|quantity available|available quantity|quantity|qty|inventory|inventory quantity|on hand|qty on hand|units in stock|Bestand|Lagerbestand|Verfügbarkeit|quantité|disponibilité|existencias|cantidad|quantità|estoque|voorraad|ilość|остаток",
  status:
    "status|published|is published|active|is active|enabled|visible|is visible|visibility|online|live|post status|aktiv|veröffentlicht|statut|actif|publié|estado|activo|publicado|stato|attivo|ativo|actief",
  parent: "parent|parent sku|parent id|group id|master sku|variant of",
  rating: "rating|average rating|avg rating|stars|Bewertung",
  reviewCount:
    "review count|reviews count|rating count|number of reviews|num reviews|no of ratings|ratings count|total reviews|reviews|ratings",
};

const PREFIXES = ["", "product", "item", "prod", "article"];
const KEYS = new Map(
  Object.entries(HEADERS).map(([field, names]) => [
    field,
    headerKeys(names).flatMap((key) => PREFIXES.map((prefix) => prefix + key)),
  ]),
);
const KNOWN = new Set([...KEYS.values()].flat());

/** What a header may add without changing what the column is. "Price (wholesale)" is not the price. */
const REMARK = /(noneditable|required|optional|01|xyz|en|de|fr|es|it|nl|pl|pt|en(gb|us)|dede|english)$/;
/** Words around "price" that still leave it what a shopper pays. */
const PRICE_WORDS = new Set(
  "base store shop web online standard normal sales customer public consumer each amount value in incl inc including with excl ex vat tax gst gross net product item variant default per unit euro euros dollars rupees rs cents".split(
    " ",
  ),
);
/** Whatever else a name, a title or an id in a product table may belong to. */
const OF_ANOTHER =
  /brand|categ|suppl|vendor|seller|manufact|customer|user|first|last|full|file|image|meta|seo|page|option|attrib|store|shop|compan|colou?r|size|type|group|depart|collection|order|invoice|review|author|artist|owner|parent|internal|warehouse|aisle/;

/** A cell's text, without what stands for no value and without a data set's `['list', 'syntax']`. */
export function cell(row: Row, column: number): string {
  const text = row.get(column);
  return isBlank(text) ? "" : unlisted(text);
}

/** Every column that says whether a row is shown: one "no" hides it. */
export function statusColumns(keys: readonly string[]): number[] {
  return keys.flatMap((key, column) => (KEYS.get("status")?.includes(key) ? [column] : []));
}

/** True for a second column of a kind that is already read, such as a second image. */
export function isKnownKey(key: string): boolean {
  return KNOWN.has(key) && !/^(collection|department|kind)$/.test(key);
}

/** "Name (en)" and "translations.DEFAULT.name" are "name". A key that is known as it is stays. */
function bareKey(key: string): string {
  if (KNOWN.has(key)) return key;
  const withoutCurrency = currencyOf(key.slice(-3)) ? key.slice(0, -3).replace(/in$/, "") : key;
  const forms = [key.replace(/^translationsdefault/, ""), key.replace(REMARK, ""), withoutCurrency];
  return forms.find((form) => KNOWN.has(form)) ?? key;
}

/** A column such as "Book title" or "Model", for a table that has none of the usual names. */
function looseName(keys: readonly string[]): number {
  return keys.findIndex((key) => /(name|title)$|^model$/.test(key) && !OF_ANOTHER.test(key));
}

function loosePrice(header: string): boolean {
  const words = wordsOf(header).filter((word) => !PRICE_WORDS.has(word) && !currencyOf(word));
  return words.length === 1 && /^(price|preis|prix|precio|prezzo|preco|prijs|cena)$/.test(words[0] ?? "");
}

export function hasNameColumn(keys: readonly string[], mapping: Mapping = {}): boolean {
  if (mapping.name) return keys.includes(headerKey(mapping.name));
  const bare = keys.map(bareKey);
  const has = (field: string): boolean => findColumn(bare, KEYS.get(field) ?? []) >= 0;
  if (has("name") || (has("description") && (has("sku") || has("id") || has("price")))) return true;
  return looseName(keys) >= 0 && (has("price") || has("sku") || bare.some((key) => key.endsWith("price")));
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
  return /\p{Sc}/u.exec(header)?.[0] ?? wordsOf(header).findLast((word) => currencyOf(word)) ?? "";
}

export function findColumns(table: Table, mapping: Mapping = {}): Columns {
  const mapped = new Map(
    Object.entries(mapping).flatMap(([field, header]) =>
      header ? [[field, mappedColumn(table, `columns.${field}`, header)] as const] : [],
    ),
  );
  const taken = new Set(mapped.values());
  const free = (keys: readonly string[]): string[] => keys.map((key, index) => (taken.has(index) ? "" : key));
  const bare = table.keys.map(bareKey);
  const found = [...KEYS].map(([field, names]) => {
    const column = mapped.get(field) ?? findColumn(free(bare), names);
    taken.add(column);
    return [field, column];
  });
  const columns: Columns = Object.fromEntries(found);
  if (columns.price < 0) columns.price = free(table.headers).findIndex(loosePrice);
  // Beside an id, "No." counts the rows.
  if (columns.id >= 0 && !mapping.sku && /^(no|number)$/.test(bare[columns.sku] ?? "")) columns.sku = -1;
  const [first = ""] = free(table.headers);
  if (
    Math.max(columns.sku, columns.id) < 0 &&
    wordsOf(first).at(-1) === "id" &&
    !OF_ANOTHER.test(headerKey(first))
  )
    columns.id = 0;
  if (columns.name >= 0) return columns;
  const loose = looseName(free(table.keys));
  // A stock list calls the product's name its description, and its "Model" is a number.
  return loose >= 0 && (columns.description < 0 || table.keys[loose] !== "model")
    ? { ...columns, name: loose }
    : { ...columns, name: columns.description, description: -1 };
}
