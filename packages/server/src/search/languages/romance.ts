import { defineLanguage, withoutEndings } from "./language.js";

const frenchEndings = withoutEndings("s x e es ee ees");

export const french = defineLanguage({
  code: "fr",
  // "Cheval" and "chevaux", "manteau" and "manteaux", "bon" and "bonnes".
  stem: (word) => frenchEndings(word.replace(/(?<=..[^e])aux$/, "al")).replace(/(?<=..)([lnst])\1$/, "$1"),
  root: withoutEndings("ag eur eus ant ement er ier"),
  headFirst: true,
  letters: /[èêçœàù]/g,
  prepositions: "pour avec sans en de du des d a au aux sur dans",
  stopWords: `le la les l un une et ou je j me moi mon ma mes vous votre est sont qu que qui quel quelle quels
    quelles quelque chose cherche recherche veux voudrais besoin ai avez montrez acheter meilleur meilleure
    meilleurs meilleures bon bonne bonjour merci prix il elle y ne pas`,
  cues: {
    cheaper: "moins cher, moins chere, moins chers, moins cheres",
    dearer: "plus cher, plus chere, plus chers, plus cheres",
    cheapest: "pas cher, pas chere, pas chers, pas cheres, le moins cher, la moins chere, les moins chers",
    dearest: "le plus cher, la plus chere, les plus chers",
    topRated: "mieux note, mieux notes, mieux notees",
    inStock: "en stock",
    onSale: "en promo, en promotion, en solde",
    more: "autres, autre chose, encore",
    similar: "similaire, similaires",
    refine: "seulement, plutot, uniquement",
    this: "ce, cet, cette, celui ci, celle ci",
    not: "sans, sauf, mais pas",
    filler: "s il vous plait, est ce",
  },
});

export const spanish = defineLanguage({
  code: "es",
  stem: withoutEndings("s a e o as es os"),
  headFirst: true,
  letters: /[ñ¿¡]/g,
  prepositions: "para con sin en de del a al por",
  stopWords:
    "el la los las un una unos unas y o que mi me es busco quiero necesito tienen comprar algo mejor mejores hola",
  cues: {
    cheaper: "mas barato, mas barata, mas baratos, mas baratas",
    dearer: "mas caro, mas cara, mas caros, mas caras",
    cheapest: "barato, barata, baratos, baratas",
    inStock: "en stock",
    onSale: "en oferta",
    more: "otros, otras",
    similar: "similar, parecido",
    refine: "solo",
    this: "este, esta, esto",
    not: "sin",
  },
});

export const italian = defineLanguage({
  code: "it",
  stem: withoutEndings("a e i o he hi ia ie io"),
  headFirst: true,
  letters: /[ìò]/g,
  prepositions: "per con senza in di da del della dei delle a al alla su",
  stopWords:
    "il lo la i gli le l un uno una e o che mi cerco voglio vorrei avete comprare qualcosa migliore migliori ciao",
  cues: {
    cheaper: "piu economico, piu economica, meno caro, meno cara",
    dearer: "piu caro, piu cara",
    cheapest: "economico, economica, economici, economiche",
    onSale: "in offerta",
    more: "altri, altre",
    similar: "simile, simili",
    refine: "solo",
    this: "questo, questa",
    not: "senza",
  },
});
