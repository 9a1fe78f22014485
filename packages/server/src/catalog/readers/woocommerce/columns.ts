import { findColumn, headerKeys } from "../table/header-key.js";
import type { Table } from "../table/read-table.js";

/** In English, French, German, Spanish, Italian, Portuguese, Dutch, Polish and Russian, with older wordings. */
const HEADERS = {
  id: "ID|Identyfikator",
  type: "Type|Typ|Tipo|Rodzaj|Тип",
  sku: "SKU|UGS|Artikelnummer|COD|REF|Артикул",
  name: "Name|Nom|Nombre|Nome|Naam|Nazwa|Имя",
  published:
    "Published|Publié|Veröffentlicht|Publicado|Pubblicato|Gepubliceerd|Opublikowano|Opublikowany|Опубликован",
  visibility:
    "Visibility in catalog|Visibility in catalogue|Visibilité dans le catalogue|Sichtbarkeit im Katalog|Katalogsichtbarkeit|Visibilidad en el catálogo|Visibilità nel catalogo|Visibilidade no catálogo|Zichtbaarheid in catalogus|Widoczność w katalogu|Видимость в каталоге",
  shortDescription:
    "Short description|Description courte|Kurzbeschreibung|Descripción corta|Breve descrizione|Descrição curta|Descrição breve|Korte beschrijving|Korte omschrijving|Krótki opis|Короткое описание|Краткое описание",
  description:
    "Description|Beschreibung|Descripción|Descrizione|Descrição|Beschrijving|Omschrijving|Opis|Описание",
  saleFrom:
    "Date sale price starts|Date de début de promo|Datum, an dem Angebotspreis beginnt|Día en que empieza el precio rebajado|Data di partenza del prezzo in saldo|Data de preço promocional começa em|Data de início do preço promocional|Startdatum actieprijs|Data rozpoczęcia promocji",
  saleTo:
    "Date sale price ends|Date de fin de promo|Datum, an dem Angebotspreis endet|Día en que termina el precio rebajado|Termine data del prezzo di vendita|Data de término do preço promocional|Data in cui termina l'offerta|Data de preço promocional termina em|Einddatum actieprijs|Data zakończenia promocji",
  inStock:
    "In stock?|En stock ?|Vorrätig?|¿En inventario?|¿Existencias?|Em estoque?|Em stock?|Op voorraad?|W magazynie?|Na stanie?|В наличии?",
  stock: "Stock|Lager|Bestand|Lagerbestand|Inventario|Magazzino|Estoque|Voorraad|Stan magazynowy|Запасы",
  sale: "Sale price|Tarif promo|Prix promo|Angebotspreis|Precio rebajado|Prezzo in offerta|Preço promocional|Actieprijs|Cena promocyjna|Цена распродажи|Акционная цена",
  price:
    "Regular price|Tarif régulier|Prix régulier|Regulärer Preis|Normaler Preis|Precio normal|Prezzo di listino|Preço normal|Preço|Reguliere prijs|Normale prijs|Cena regularna|Базовая цена|Cena|Price",
  categories: "Categories|Kategorien|Categorías|Categorie|Categorieën|Kategorie|Категории",
  tags: "Tags|Étiquettes|Schlagwörter|Schlagworte|Etiquetas|Etichette|Tag|Tagi|Метки",
  images: "Images|Bilder|Imágenes|Immagine|Immagini|Imagens|Afbeeldingen|Obrazki|Изображения",
  parent:
    "Parent|Übergeordnetes Produkt|Superior|Genitore|Ascendente|Produto ascendente|Pai|Hoofd|Nadrzędny|Element nadrzędny|Родительский",
  members:
    "Grouped products|Groupes de produits|Produits groupés|Gruppierte Produkte|Productos agrupados|Prodotti raggruppati|Grupo de produtos|Gegroepeerde producten|Produkty grupowe|Сгруппированные товары",
  brands: "Brands|Brand|Marques|Marken|Marcas|Marchi|Merken|Marki",
};

type Field = keyof typeof HEADERS;
const KEYS = new Map(Object.entries(HEADERS).map(([field, names]) => [field, headerKeys(names)]));

/** The exporter's order, counted from the name, which a column for the GTIN may push along. */
const FROM_NAME: Partial<Record<Field, number>> = {
  name: 0,
  published: 1,
  visibility: 3,
  shortDescription: 4,
  description: 5,
  saleFrom: 6,
  saleTo: 7,
  inStock: 10,
  stock: 11,
};
/** The rest, counted from the weight, before which old versions have one column fewer. */
const FROM_WEIGHT: Partial<Record<Field, number>> = {
  sale: 6,
  price: 7,
  categories: 8,
  tags: 9,
  images: 11,
  parent: 14,
  members: 15,
};
const FULL_WIDTH = 38;
/** The values of the second column are never translated. */
const TYPED_ROW = /^"?\d*"? ?[,;\t|] ?"?(simple|variable|variation|grouped|external)\b/im;
/** Nor are those of "Published", "Is featured?" and "Visibility in catalog", which stand together. */
const STATUS_CELLS =
  /[,;\t|]"?'?-?[012]"?[,;\t|]"?[01]"?[,;\t|]"?(visible|hidden|catalog|search)"?[,;\t|\r\n]/;

export interface AttributeColumns {
  name: number;
  values: number;
  visible: number;
}

export type Columns = Record<Field, number> & {
  attributes: AttributeColumns[];
  meta: [column: number, key: string][];
};

export function isWooCommerce(keys: readonly string[], head: string): boolean {
  const has = (field: Field): boolean => findColumn(keys, KEYS.get(field) ?? []) >= 0;
  const hasOwnPrice =
    has("price") && !keys.includes("price") && !keys.includes("cena") && !keys.includes("preco");
  if (has("name") && (has("visibility") || keys.includes("attribute1values"))) return true;
  if (has("name") && has("type") && (hasOwnPrice || has("published")) && TYPED_ROW.test(head)) return true;
  if (has("name") && has("type") && hasOwnPrice && (has("published") || has("parent") || has("categories")))
    return true;
  const isHeader = keys.length > 5 && keys.slice(0, FULL_WIDTH).every((key) => /\p{L}/u.test(key));
  return isHeader && TYPED_ROW.test(head) && (keys.length >= FULL_WIDTH || STATUS_CELLS.test(head));
}

/** True when the names cannot be found, or the rows have a status that cannot, so that drafts would show. */
export function isUnreadable({ head }: Table, { name, published, visibility }: Columns): boolean {
  return name < 0 || (Math.min(published, visibility) < 0 && STATUS_CELLS.test(head));
}

export function isGerman(keys: readonly string[]): boolean {
  return headerKeys("Veröffentlicht|Regulärer Preis|Beschreibung").some((key) => keys.includes(key));
}

function fixedOrder(headers: readonly string[]): Partial<Record<Field, number>> {
  if (headers.length < FULL_WIDTH) return {};
  const name = /GTIN|UPC|EAN|ISBN/i.test(headers[3] ?? "") ? 4 : 3;
  const hasUnits = (start: number): boolean =>
    headers.slice(start, start + 4).every((header) => /[(（]/.test(header));
  const weight = [name + 15, name + 14].find(hasUnits);
  if (weight === undefined) return {};
  const from = (start: number, offsets: object): [string, number][] =>
    Object.entries(offsets).map(([field, offset]) => [field, start + offset]);
  return {
    id: 0,
    type: 1,
    sku: 2,
    ...Object.fromEntries([...from(name, FROM_NAME), ...from(weight, FROM_WEIGHT)]),
  };
}

const META = /^(?:m[eé]ta|мета|pola)\p{L}*\s*:\s*(.*)$/iu;

/** Each attribute has numbered columns: its name, its values, and whether the page shows it, in that order. */
function findAttributes(headers: readonly string[]): AttributeColumns[] {
  const numbered = headers.flatMap((header, column) => {
    const number = /[:：]/.test(header) ? undefined : /\d+/.exec(header)?.[0];
    return number
      ? [
          {
            column,
            number,
            wording: header
              .replace(/\d+/, "")
              .toLowerCase()
              .replace(/[\s_-]/g, ""),
          },
        ]
      : [];
  });
  const named = numbered.filter(({ wording }) => /att?r[iy]bu|eigenschap|ат+рибут/.test(wording));
  // Downloads are numbered too: an id in newer versions, a name, and then a URL.
  const isDownload = (index: number): boolean =>
    [0, 1].some((step) => /url/.test(numbered[index + step]?.wording ?? "")) ||
    (/url/.test(numbered[index + 2]?.wording ?? "") && /id/.test(numbered[index]?.wording ?? ""));
  const found = named.length > 0 ? named : numbered.filter((_, index) => !isDownload(index));
  const wordings = [...new Set(found.map(({ wording }) => wording))];
  const pick = (pattern: RegExp, position: number): string | undefined =>
    wordings.find((wording) => pattern.test(wording)) ?? wordings[position];
  const [name, values] = [pick(/name|nom|naam|nazwa|имя/, 0), pick(/valu|valeur|valor|wert|waarde|warto/, 1)];
  const visible = pick(
    /visi|visí|sichtbar|zichtba|widoczn/,
    named.length > 0 && wordings.length < 4 ? -1 : 2,
  );
  return [...new Set(found.map(({ number }) => number))].map((number) => {
    const column = (wording: string | undefined): number =>
      found.find((entry) => entry.number === number && entry.wording === wording)?.column ?? -1;
    return { name: column(name), values: column(values), visible: column(visible) };
  });
}

export function findColumns({ headers, keys }: Table): Columns {
  const fixed = new Map(Object.entries(fixedOrder(headers)));
  const named = [...KEYS].map(([field, names]) => [field, findColumn(keys, names)] as const);
  // Trust the order only where the names that are known agree with it.
  const agrees =
    named.filter(([field, column]) => column >= 0 && fixed.has(field) && fixed.get(field) !== column).length <
    2;
  return {
    ...Object.fromEntries(
      named.map(([field, column]) => [field, (agrees ? fixed.get(field) : undefined) ?? column]),
    ),
    attributes: findAttributes(headers),
    meta: headers.flatMap((header, column) =>
      META.test(header) ? [[column, header.replace(META, "$1")]] : [],
    ),
  } as Columns;
}
