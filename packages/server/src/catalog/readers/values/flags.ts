import { headerKey, headerKeys } from "../table/header-key.js";

const TRUE = "true|yes|wahr|ja|vrai|oui|verdadero|sí|vero|verdadeiro|sim|waar|prawda|tak|sant|sand|истина|да";
const FALSE = "false|no|falsch|nein|faux|non|falso|não|onwaar|nee|fałsz|nie|falskt|falsk|nej|ложь|нет";

function vocabulary(yes: string, no: string): (text: string) => boolean | null {
  const words = new Map([
    ...headerKeys(yes).map((key) => [key, true] as const),
    ...headerKeys(no).map((key) => [key, false] as const),
  ]);
  return (text) => words.get(text) ?? words.get(headerKey(text)) ?? null;
}

/** True or false as a word, in the languages in which spreadsheets write them. Null for anything else. */
export const yesOrNo = vocabulary(TRUE, FALSE);

const switchWord = vocabulary(`${TRUE}|y|t|x|on|enabled`, `${FALSE}|n|f|off|disabled`);

/** A number as a spreadsheet may have reformatted it, such as "1,00". NaN for anything else. */
export function looseNumber(text: string): number {
  const plain = text.normalize("NFKC");
  return /^[+-]?\d[\d.,' ]{0,20}(e[+-]\d\d)?$/i.test(plain)
    ? Number.parseFloat(plain.replace(/[' ]/g, "").replace(",", "."))
    : Number.NaN;
}

/** A column that is on or off. Null when it is blank or says something else. */
export function flag(text: string): boolean | null {
  const number = looseNumber(text);
  return Number.isNaN(number) ? switchWord(text) : number > 0;
}

const stockWord = vocabulary(
  "in stock|available|unlimited|infinite|low|few left|in store|limited|limited availability|limited stock|low stock|preorder|backorder|on backorder|available for order|build to order|auf Lager|lieferbar|vorrätig|verfügbar|en stock|disponible|disponibile|op voorraad|em estoque|dostępny",
  "out of stock|sold out|sold|unavailable|not available|not in stock|no stock|oos|discontinued|ausverkauft|nicht lieferbar|nicht auf Lager|nicht vorrätig|nicht verfügbar|épuisé|rupture|rupture de stock|en rupture|agotado|sin stock|no disponible|esaurito|uitverkocht|esgotado|niedostępny",
);

/** A quantity, a flag or an availability. */
export function stockFlag(text: string): boolean | null {
  return flag(text.replace(/^>|\+$/g, "")) ?? stockWord(text.replace(/^https?:\/\/schema\.org\/|\(.*/g, ""));
}

const statusWord = vocabulary(
  "active|publish|published|public|live|online|visible|approved|ok|for sale|on sale|sale|featured|catalog|search|catalog, search|both|everywhere|listed|shown|show|new|used|aktiv|veröffentlicht|actif|publié|activo|publicado|attivo|ativo|actief|aktywny",
  "draft|staging|not visible individually|nowhere|hide|in review|pending review|archived|archive|hidden|private|pending|inactive|not active|unpublished|not published|unlisted|not visible|offline|deleted|trash|discontinued|retired|scheduled|future|rejected|not approved|unapproved|disapproved|spam|hold|inaktiv|Entwurf|inactif|brouillon|inactivo|borrador|bozza|inativo|rascunho|inactief|concept|nieaktywny|szkic",
);

/** Whether a status lets shoppers see a row. */
export function statusFlag(text: string): boolean | null {
  return flag(text) ?? statusWord(text);
}

/** What databases, spreadsheets and people write for "no value". */
export function isBlank(text: string): boolean {
  return /^(|null|nan|n\/a|#n\/a|\\n|undefined|[-–—?]+|#(ref|value|div\/0)!|#name\?|__empty__value__)$/i.test(
    text,
  );
}
