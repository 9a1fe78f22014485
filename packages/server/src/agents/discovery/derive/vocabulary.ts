import type { Category } from "../../../catalog/model.js";

/**
 * What the names in an export mean to a shopper. The words are those of the main shop platforms, in the
 * main European languages. An unknown name is still asked about, in neutral words.
 */

export type Topic =
  | "kind"
  | "audience"
  | "model"
  | "use"
  | "style"
  | "climate"
  | "feature"
  | "size"
  | "material"
  | "color"
  | "other"
  | "brand"
  | "price"
  | "measure"
  | "flag"
  | "tag"
  | "name";

/** Lower-case words without accents, whatever joined them: "styleGeneral" and "style_général" agree. */
export function plainWords(text: string): string {
  return text
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]+/gu, " ")
    .trim();
}

const anyWord = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`);
const whole = (words: string): RegExp => new RegExp(`^(?:${words})$`);

const TOPICS: readonly (readonly [Topic, RegExp])[] = [
  ["kind", whole("(product |item )?(type|category)|typ|tipo|kategorie|kategoria|categorie|categoria")],
  ["audience", whole("(target )?gender|sex|geschlecht|sexe|genero|plec|age group|audience")],
  [
    "use",
    whole("activit(y|ies)|(intended |recommended )?(use|usage)s?|use cases?|purpose|occasion|application"),
  ],
  [
    "model",
    whole("((phone|device|vehicle|car) )?(makes?|models?|modell|modele|modelo|modello|fits|fitment)"),
  ],
  [
    "style",
    whole("styles?|stil|styl|estilo|stile|grapes?( variety)?|variet(y|al)|flavou?r|scent|genre|roast|shape"),
  ],
  ["climate", whole("climate|weather|seasons?")],
  ["feature", whole("(key |special )?features?")],
  ["size", whole("sizes?|taille|grosse|große|talla|taglia|rozmiar|velikost|maat|tamanho")],
  ["material", whole("materials?|fabric|matiere|materiale|materiał|materiaal")],
  ["color", whole("colou?rs?|couleur|farbe|colore|kolor|barva|kleur|cor")],
  [
    "brand",
    whole(
      "brands?|manufacturer|maker|producer|winery|brewery|publisher|vendor|marque|marke|hersteller|marca|marka|producent|znacka|merk",
    ),
  ],
];

export function topicOf(attributeName: string): Topic {
  const words = plainWords(attributeName).replace(PROMPT, "");
  return TOPICS.find(([, pattern]) => pattern.test(words))?.[0] ?? "other";
}

const PROMOTION = anyWord(
  "sales?|clearance|outlet|deals?|discount(s|ed)?|promos?|promotions?|offers|specials|featured|trending|popular|" +
    "best ?sell(ers?|ing)|top (sellers?|rated)|recommend(s|ed)|favou?rites?|(staff|our|top) picks?|we love|" +
    "must haves?|essentials?|new (arrivals?|in|products?|collection)|what s new|back in stock|last chance|" +
    "black friday|cyber monday|bfcm|free shipping|\\d+ ?% off|\\d+ off|gift (guide|ideas?)|" +
    "soldes|nouveautes?|angebote?|neuheiten|ofertas?|rebajas|novedades|offerte|novita|promocj[ae]|wyprzedaz|nowosci|akce",
);
const SHELF = whole("new|hot|home ?page|front ?page|collections?");
const CATCH_ALL = whole("all|all products|shop|shop all|products|default category|uncategori[sz]ed");

/** Whether a name says how something is marketed, and not what it is. */
export function isPromotion(name: string): boolean {
  const words = plainWords(name);
  return PROMOTION.test(words) || SHELF.test(words);
}

export function isCatchAll(name: string): boolean {
  return CATCH_ALL.test(plainWords(name));
}

/** Whether a category gathers products for some other reason than what they are. */
export function isShowcase(category: Category): boolean {
  return category.fromTag === true || isPromotion(category.name);
}

const AUDIENCE = whole(
  "(wo)?men( ?s)?|ladies|kids|children|boys|girls|bab(y|ies)|unisex|herren|damen|kinder|[hf](om|em)mes?|enfants?|" +
    "hombres?|mujer(es)?|ninos|uomo|donna|bambini",
);

export function isAudience(value: string): boolean {
  return AUDIENCE.test(plainWords(value));
}

const COLOR = whole(
  "((light|dark|matte?|gloss|neon) )?(black|white|gr[ae]y|red|blue|green|yellow|orange|purple|pink|brown|beige|" +
    "navy|teal|gold|silver)",
);

export function isColor(value: string): boolean {
  return COLOR.test(plainWords(value));
}

const PROMPT =
  /^(choose|select|pick|choisissez|wahlen?|elige|seleccione|scegli|wybierz|vyberte|kies) ((an?|your|the) )?/;

/** Whether an option's name is a request already: "Choose your finish". */
export function isPrompt(name: string): boolean {
  return name.endsWith("?") || PROMPT.test(plainWords(name));
}

/** What such a request is about: "Finish" of "Choose your finish". */
export function withoutPrompt(name: string): string {
  const bare = name.replace(/\s?[?:]$/, "");
  const skipped = PROMPT.exec(plainWords(bare))?.[0].trim().split(" ").length ?? 0;
  const rest = bare.split(/\s+/).slice(skipped).join(" ");
  return skipped > 0 && rest ? rest.charAt(0).toUpperCase() + rest.slice(1) : bare;
}

const BOOKKEEPING = anyWord(
  "ids?|skus?|ean|upc|gtin|isbn|mpn|asin|barcode|code|(part|model|item|article|system) (number|no)|ref|reference|" +
    "url|link|image|video|slug|seo|meta|title|description|label \\d|tax|vat|shipping|stock|inventory|qty|" +
    "warehouse|supplier|cost|price|msrp|margin|status|visibility|template|layout|sort|date|created|updated|" +
    "import(ed)?|internal|hidden|exclude|google|facebook|amazon|ebay|feed|ratings?|reviews?|(year|years) (from|to)",
);

/** Whether a field or a tag serves the shop's own systems. */
export function isBookkeeping(name: string): boolean {
  return BOOKKEEPING.test(plainWords(name));
}

const FLAG_VALUE = whole("yes|no|true|false|y|n|0|1|ja|nein|nee|oui|non|si|sim|nao|tak|nie|ano|ne");
const QUALITY = anyWord(
  "[a-z]*proof|resistant|repellent|[a-z]+ free|organic|vegan|vegetarian|wireless|cordless|handmade|recycled|" +
    "insulated|electric|portable|compatible|eco friendly|" +
    "(dimm|fold|adjust|wash|recharge|breath|stack|reus|remov|extend|biodegrad)able",
);

export function isFlagValue(value: string): boolean {
  return FLAG_VALUE.test(plainWords(value));
}

/** Most yes-or-no fields are the shop's own switches. These are the ones that describe a product. */
export function isQuality(name: string): boolean {
  return QUALITY.test(plainWords(name));
}

const PLACEHOLDER = whole(
  "|default|default title|n a|na|null|undefined|unknown|other|misc|tbd|not specified|no preference",
);
const LONGEST_ANSWER = 48;

/** Whether a value can stand on a button. */
export function isReadable(value: string): boolean {
  if (value.length > LONGEST_ANSWER || /:\/\/|[<>{}]|^\[|\w_\w|^_/.test(value)) return false;
  return !PLACEHOLDER.test(plainWords(value));
}

const MEASURE = anyWord(
  "size|length|width|height|depth|diameter|capacity|volume|weight|voltage|wattage|power|storage|memory|ram|thickness|speed|abv",
);

export function isMeasure(name: string): boolean {
  return MEASURE.test(plainWords(name));
}
