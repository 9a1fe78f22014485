import { stemmer } from "stemmer";
import { defineLanguage } from "./language.js";

const IRREGULAR = new Map([
  ["men", "man"],
  ["mens", "man"],
  ["women", "woman"],
  ["womens", "woman"],
  ["children", "child"],
  ["childrens", "child"],
  ["feet", "foot"],
  ["teeth", "tooth"],
  ["mice", "mouse"],
  ["knives", "knife"],
  ["leaves", "leaf"],
  ["scarves", "scarf"],
  ["lenses", "lens"],
  ["lens", "lens"],
  // Not the plural of the "short" in "short sleeve".
  ["shorts", "shorts"],
]);

function singular(word: string): string {
  const irregular = IRREGULAR.get(word);
  if (irregular || word.length < 4) return irregular ?? word;
  // "Hoodie", "hoodies" and "hoody" must meet, as "battery" and "batteries" do.
  if (/..ies?$/.test(word)) return word.replace(/ies?$/, "y");
  if (/(ss|sh|ch|x)es$/.test(word)) return word.slice(0, -2);
  if (word.endsWith("elves")) return `${word.slice(0, -3)}f`;
  return /[^su]s$/.test(word) ? word.slice(0, -1) : word;
}

export const english = defineLanguage({
  code: "en",
  stem: singular,
  root: stemmer,
  headFirst: false,
  letters: null,
  prepositions: "for with without in on to from at by that which",
  stopWords: `a an the and or but of as if so than then too also very really quite is are am was be been do does
    did have has had will would should could i me my we our you your he she his her they their its there what
    who how where when why any some something anything thing things stuff please thanks thank hi hello hey
    want wants need needs like buy get got find show sell looking searching recommend suggest suggestions
    recommendations best good great nice decent perfect suitable come comes available about products items
    options price priced cost costs costing much ok okay yes`,
  cues: {
    cheaper: "cheaper, less expensive, lower price, more affordable, too expensive",
    dearer: "more expensive, pricier, higher end",
    cheapest: "cheap, cheapest, least expensive, lowest price, inexpensive, affordable, on a budget",
    dearest: "most expensive, priciest, highest price",
    topRated: "best rated, top rated, highest rated, best reviewed, best reviews",
    inStock: "in stock",
    onSale: "on sale, discounted",
    more: "more, others, other, else, next",
    similar: "similar, alternative, alternatives, like this, like it",
    refine: "what about, how about, only, just, ones, instead, same, those, them, make it, rather",
    this: "this, this one, it, these",
    not: "without, not, except, don t want, don t need",
    filler: `can you, can i, i can, i m, i d, i ve, help me, tell me, give me, let me see, search for, look for,
      shopping for, do you carry, do you stock, to wear, to use, kind of, type of,
      not sure, can not, can t, cannot, don t know, do not know`,
  },
  synonyms: [
    ..."two three four five six seven eight nine ten"
      .split(" ")
      .map((word, place) => [word, String(place + 2)]),
    ["grey", "gray"],
    ["colour", "color"],
    ["tyre", "tire"],
    ["aluminium", "aluminum"],
    ["women", "ladies"],
    ["kids", "children"],
    ["t-shirt", "tee", "tshirt"],
    ["trousers", "pants"],
    ["bike", "bicycle"],
    ["fridge", "refrigerator"],
  ],
});
