import type { CatalogSettings } from "../settings.js";
import { headerKey } from "../table/header-key.js";
import { wordsOf } from "./attribute-name.js";
import { isBlank } from "./flags.js";

function words(list: string): Set<string> {
  return new Set(list.split(" "));
}

/** Found anywhere in a name, since German and Dutch join their words. */
const SECRET_STEMS =
  /wholesale|supplier|dropship|margin(?!al)|markup|profit|internal(?!diam|dim|width|length|height|depth|volume|memory|storage|cable|frame|gear|pocket)|confidential|purchas|procure|reorder|warehouse|commission|distributor|costprice|unitcost|donot|einkauf|lieferant|grosshand|großhand|fournisseur|grossist|proveedor|mayorista|fornitor|fornecedor|leverancier|inkoop|dostawc|hurtow|zakup|leverant|inkop|поставщик|закуп|себестоим|原価|仕入|成本|供应商/;
const SECRET_WORDS = words(
  "cost costs cogs bought landed private secret password token admin staff buyer buy buying dealer reseller rebate b2b erp moq intern interne interno interna ek hek kosten marge margen margine margem marza cout achat coste costo custo compra acquisto koszt",
);
/** Not secret as a tag, but never a fact about the product when it names a field. */
const HOUSEKEEPING_STEMS =
  /price|preis|prijs|barcode|inventory|bestand|remark|comment|bemerkung|notiz|kommentar|opmerking|цена|価格|价格/;
const HOUSEKEEPING_WORDS = words(
  "note notes notas nota memo remarque remarques uwagi observaciones id ids uid uuid guid sku skus code key ref reference gtin ean upc isbn mpn asin hs hts tariff customs tax vat mwst tva iva duty msrp rrp map uvp prix precio prezzo preco cena discount fee paid trade vendor source sourced factory contact email mail phone manager owner author user account invoice contract terms po qty quantity stock sold sales revenue forecast views lead bin aisle location shipping freight fulfillment seo meta url link slug handle image images img photo thumbnail video swatch template layout sort priority rank boost status published visibility hidden hide created updated modified date timestamp import export sync feed google facebook amazon ebay unnamed column index row currency description",
);
/** Names with a suspect word that are still plain facts. */
const HARMLESS =
  /^((tasting|flavou?r|fragrance|scent|top|middle|heart|base)notes?|(power|light|energy|heat|protein)source|leadfree|dresscode|colou?rindex|(uv|load|speed)index|date(display|window)|phone(model|compatibility|size))$/;

/** Names of facts that shoppers choose by. */
const DESCRIPTIVE = words(
  "color colour size material fabric style pattern fit gender age season finish flavor flavour scent shape activity occasion feature features weight width height length depth diameter thickness capacity volume power wattage watts voltage speed speeds gears teeth year vintage pack pieces count seats persons people players pages memory storage ram screen resolution battery range temperature rating abv alcohol warranty drop gauge lumens rpm ply inch inches mm cm kg g lb lbs oz ml l litres liters gb w v mah hours farbe grosse große gewicht breite hohe lange couleur taille poids largeur hauteur longueur matiere talla peso colore taglia kleur maat kolor rozmiar",
);

const MAX_VALUE_CHARACTERS = 80;
const NOT_A_FACT =
  /:\/\/|^www\.|\S@\S|^[[{]|\p{Sc}\s?\d|\d\s?\p{Sc}|^\d{4}-\d\d-\d\d|\.(jpe?g|png|webp|gif|pdf)$/iu;

export function isDescriptive(name: string): boolean {
  return wordsOf(name).some((word) => DESCRIPTIVE.has(word));
}

function isSecret(text: string): boolean {
  const parts = wordsOf(text);
  return (
    text.startsWith("_") ||
    SECRET_STEMS.test(parts.join("")) ||
    parts.some((word) => SECRET_WORDS.has(word)) ||
    /\bb2b\b/i.test(text)
  );
}

function isInternal(name: string): boolean {
  const parts = wordsOf(name);
  const joined = parts.join("");
  if (HARMLESS.test(joined)) return false;
  return (
    !joined ||
    isSecret(name) ||
    HOUSEKEEPING_STEMS.test(joined) ||
    parts.some((word) => HOUSEKEEPING_WORDS.has(word))
  );
}

/** How far a field's origin vouches for it: a storefront shows it, nothing is known, or it is a program's own. */
export type Origin = "shown" | "unknown" | "private";

type Verdict = "always" | "numbers" | "words" | "never";

/** Decides which of a file's own fields and tags a shopper may see. In doubt, it hides. */
export class AttributePolicy {
  /** The names of fields that had a value which was kept back. */
  readonly withheld = new Set<string>();
  private readonly verdicts = new Map<string, Verdict>();
  private readonly include: Set<string>;
  private readonly exclude: Set<string>;
  private readonly closed: boolean;

  constructor({ include = [], exclude = [], only }: NonNullable<CatalogSettings["attributes"]> = {}) {
    this.include = new Set([...include, ...(only ?? [])].map(headerKey));
    this.exclude = new Set(exclude.map(headerKey));
    this.closed = only !== undefined;
  }

  /** `field` is the file's own name for it, and `name` the one that shoppers would read. Settings take either. */
  admits(field: string, name: string, value: string, origin: Origin): boolean {
    if (isBlank(value) || /^see (product|desc|web|list)/i.test(value)) return false;
    const key = `${origin} ${field}`;
    const verdict = this.verdicts.get(key) ?? this.judge(field, name, origin);
    this.verdicts.set(key, verdict);
    if (verdict === "always") return true;
    // A bare number under an unknown name could be a cost.
    const admitted =
      verdict !== "never" &&
      value.length <= MAX_VALUE_CHARACTERS &&
      !NOT_A_FACT.test(value) &&
      (verdict === "numbers" ||
        !/^([\d\s.,'%+-]+|[\d.,]+ ?(usd|eur|gbp)|(usd|eur|gbp) ?[\d.,]+)$/i.test(value));
    if (!admitted) this.withheld.add(field);
    return admitted;
  }

  admitsTag(tag: string): boolean {
    const key = `tag ${tag}`;
    const verdict = this.verdicts.get(key) ?? this.judgeTag(tag);
    this.verdicts.set(key, verdict);
    return verdict !== "never";
  }

  private judgeTag(tag: string): Verdict {
    if (this.include.has(headerKey(tag))) return "always";
    const prefix = /^([^:=]+)[:=]/.exec(tag)?.[1] ?? /^([^_]+)_/.exec(tag)?.[1];
    const excluded = this.exclude.has(headerKey(tag)) || this.exclude.has(headerKey(prefix ?? tag));
    const isSwitch = /^(hidden|hide|exclude|no-?index|no-?search|ygroup)(\b|_)/i.test(tag);
    const internal = isSecret(tag) || isSwitch || (prefix !== undefined && isInternal(prefix));
    return excluded || internal || isBlank(tag) || tag.length > MAX_VALUE_CHARACTERS ? "never" : "words";
  }

  private judge(field: string, name: string, origin: Origin): Verdict {
    const keys = [headerKey(field), headerKey(name)];
    if (keys.some((key) => this.exclude.has(key))) return "never";
    if (keys.some((key) => this.include.has(key))) return "always";
    if (this.closed || origin === "private" || isInternal(name) || isSecret(field.replace(/.*\./, "")))
      return "never";
    return origin === "shown" || isDescriptive(name) ? "numbers" : "words";
  }
}
