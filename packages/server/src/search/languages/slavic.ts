import { defineLanguage, withoutEndings } from "./language.js";

const polishEndings = withoutEndings(
  "a e i o u y ia ie ii iu ej em om ow ym im ach ami ego emu ich ych imi ymi iem iej iego",
);
const czechEndings = withoutEndings(
  "a e i o u y em es im ym am ou ov ovi ove ech ich ach ych ami emi imi ymi mi eho iho emu imu",
);

/** The "e" of "zamek" drops out in "zamki". */
function withoutFleetingVowel(stem: string): string {
  return stem.length > 4 ? stem.replace(/e([kc])$/, "$1") : stem;
}

function withoutAdjectiveSuffix(stem: string): string {
  return stem.replace(/(?<=.{4})(ow|ov|n|sk)$/, "");
}

export const polish = defineLanguage({
  code: "pl",
  stem: (word) => withoutFleetingVowel(polishEndings(word)),
  root: withoutAdjectiveSuffix,
  headFirst: true,
  letters: /[ąęłńśźż]/g,
  prepositions: "do dla z ze w we na od bez przy",
  stopWords: `i a o oraz lub albo czy jest sa sie to cos jakis jakies jaki jaka jakie ktory ktora ktore mi mnie moj
    mojego mojej macie mam szukam chce chcialbym chcialabym potrzebuje poprosze prosze pokaz kupic polec
    polecacie najlepszy najlepsza najlepsze dobry dobra dobre cena nie`,
  cues: {
    cheaper: "tanszy, tansza, tansze, tanszego, taniej",
    dearer: "drozszy, drozsza, drozsze, drozszego",
    cheapest: "tani, tania, tanie, najtanszy, najtansza, najtansze",
    dearest: "najdrozszy, najdrozsza, najdrozsze",
    topRated: "najlepiej oceniane",
    inStock: "na stanie, w magazynie, od reki",
    onSale: "w promocji",
    more: "wiecej, inne",
    similar: "podobny, podobna, podobne, podobnego",
    refine: "tylko, a moze",
    this: "ten, ta",
    not: "bez, ale nie",
  },
});

export const czech = defineLanguage({
  code: "cs",
  stem: (word) => withoutFleetingVowel(czechEndings(word)),
  root: withoutAdjectiveSuffix,
  headFirst: false,
  letters: /[ěřůčšž]/g,
  prepositions: "pro na do s se z ze v ve k ke od bez",
  stopWords: `a i o nebo je jsou to neco nejaky nejakou nejake jaky jaka jake ktery ktera ktere mi muj moje mate
    mam hledam chci chtel chtela bych potrebuji potrebuju prosim ukaz ukazte koupit doporucte nejlepsi dobry
    dobra dobre cena ahoj`,
  cues: {
    cheaper: "levnejsi, levnejsiho, levneji",
    dearer: "drazsi, drazsiho",
    cheapest: "levny, levna, levne, levnou, nejlevnejsi",
    dearest: "nejdrazsi",
    topRated: "nejlepe hodnocene",
    inStock: "skladem",
    onSale: "ve sleve, v akci",
    more: "dalsi, vice, jine",
    similar: "podobny, podobna, podobne, podobneho",
    refine: "jen, pouze, a co",
    this: "tento, tato, toto, tohle",
    not: "bez, ale ne",
  },
});
