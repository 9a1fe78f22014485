import { defineLanguage, withoutEndings } from "./language.js";

export const german = defineLanguage({
  code: "de",
  stem: withoutEndings("e n s en er es em ern"),
  headFirst: false,
  letters: /[äöüß]/g,
  prepositions: "fur mit ohne in im aus von zum zur auf",
  stopWords: `der die das den dem ein eine einen einem und oder ist sind ich mir mein meine sie haben habt gibt es
    suche brauche mochte zeig kaufen etwas beste besten gute guten bitte hallo`,
  cues: {
    cheaper: "billiger, gunstiger, gunstigere, gunstigeres",
    dearer: "teurer",
    cheapest: "billig, gunstig, gunstige, gunstigste, billigste",
    dearest: "teuerste",
    inStock: "auf lager",
    onSale: "im angebot, reduziert",
    more: "mehr, andere, weitere",
    similar: "ahnlich, ahnliche, ahnliches",
    refine: "nur, lieber",
    this: "dieser, diese, dieses",
    not: "ohne, nicht",
  },
});
