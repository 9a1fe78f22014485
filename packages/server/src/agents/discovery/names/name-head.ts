import { isAudience, isColor, isPromotion } from "../derive/vocabulary.js";

/** What a name calls its product: "Fan", and with the word that narrows it, "Ceiling Fan". */
export interface Head {
  noun: string;
  phrase: string | null;
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** What follows one of these says what the product is for or comes with, not what it is. */
const LINKS = words("for with w in by from featuring including includes without mit für aus ohne met voor");
/** Their languages put the noun first: "Manteau en laine". */
const NOUN_FIRST_LINKS = words("de du des en pour avec à para con com em di da per dla do ze");
const NOUN_FIRST_LANGUAGE = /^(fr|es|it|pt|pl|ro|ca)\b/i;
/** Units, packaging, praise and small words. None of them says what a thing is. */
const EMPTY = words(
  "the and not per our your les une los las una und der die das buy online only new best premium deluxe classic " +
    "original pro plus max mini ultra lite edition series collection version model style type size color colour " +
    "finish pack packs packet piece pieces pcs count set sets kit kits pair pairs bundle combo combination lot " +
    "assortment system unit item product products sample discontinued refurbished used small medium large xxl " +
    "xxxl inch inches feet foot lbs gal gallon ounce gram grams liter litre watt volt amp btu psi dia qty " +
    "length width height depth thick wide deep high tall long left right top front rear default copy test",
);
const CLAUSE = / [-–—|/] |[–—|(,:;[]|-(?=[A-Z]{6})/;
const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:[-'’][\p{L}\p{M}\p{N}]+)*/gu;
const LONGEST_NAME = 200;
const LONGEST_WORD = 22;
const NAMES_TO_TELL = 500;

/** Whether a shop's names put the noun before its modifiers. */
export function isNounFirst(names: readonly string[], language: string | undefined): boolean {
  let lead = 0;
  const sample = names.slice(0, NAMES_TO_TELL);
  for (const name of sample) {
    const found = name.slice(0, LONGEST_NAME).split(" ");
    lead += Number(found.some((word) => NOUN_FIRST_LINKS.has(word)));
    lead -= Number(found.some((word) => LINKS.has(word)));
  }
  return lead > sample.length / 10 || (lead >= 0 && NOUN_FIRST_LANGUAGE.test(language ?? ""));
}

/** Finds the heads of one shop's names. */
export class HeadFinder {
  private readonly verdicts = new Map<string, boolean>();

  constructor(private readonly nounFirst: boolean) {}

  /** `brand` is the product's own, whose words are never its noun. */
  find(name: string, brand: string | null): Head | null {
    const branded = brand?.toLowerCase().split(/[ -]/) ?? [];
    const tells = (word: string | undefined): word is string =>
      word !== undefined && this.isTelling(word) && !branded.includes(word.toLowerCase());
    for (const clause of name.slice(0, LONGEST_NAME).split(CLAUSE, 2)) {
      const subject = this.subject(clause);
      const at = this.nounFirst ? subject.findIndex(tells) : subject.findLastIndex(tells);
      const noun = subject[at];
      if (!noun) continue;
      const beside = subject[this.nounFirst ? at + 1 : at - 1];
      const phrase = this.nounFirst ? `${noun} ${beside}` : `${beside} ${noun}`;
      return { noun, phrase: tells(beside) && clause.includes(phrase) ? phrase : null };
    }
    return null;
  }

  /** A clause's words up to its first preposition. */
  private subject(clause: string): string[] {
    const all = clause.match(WORD) ?? [];
    const end = all.findIndex((word, at) => {
      const plain = word.toLowerCase();
      // After a number, "in" and "W" are units.
      if (at === 0 || (plain.length < 3 && /\d$|^in$|^ft$/.test(all[at - 1] ?? ""))) return false;
      return LINKS.has(plain) || (this.nounFirst && NOUN_FIRST_LINKS.has(plain));
    });
    return end < 0 ? all : all.slice(0, end);
  }

  private isTelling(word: string): boolean {
    let verdict = this.verdicts.get(word);
    if (verdict === undefined) {
      const plain = word.toLowerCase();
      // A short word in capitals, or one with no vowel, is a code: "XLT", "GPF".
      const isCode = /\d/.test(word) || /^[A-Z]{1,3}$/.test(word) || /^[b-df-hj-np-tv-xz]+$/.test(plain);
      verdict =
        word.length >= 3 &&
        word.length <= LONGEST_WORD &&
        !isCode &&
        !EMPTY.has(plain) &&
        !LINKS.has(plain) &&
        !NOUN_FIRST_LINKS.has(plain) &&
        !isColor(word) &&
        !isAudience(word) &&
        !isPromotion(word);
      this.verdicts.set(word, verdict);
    }
    return verdict;
  }
}
