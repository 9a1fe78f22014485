/** What a phrase asks for, beyond naming a product. */
export type Cue =
  | "cheaper"
  | "dearer"
  | "cheapest"
  | "dearest"
  | "topRated"
  | "inStock"
  | "onSale"
  | "more"
  | "similar"
  | "refine"
  | "this"
  | "not"
  | "filler";

/** What search knows of a language. Every word is folded: lower case, without accents. */
export interface Language {
  code: string;
  /** Removes inflection. It works on folded words, because shoppers leave accents out. */
  stem(word: string): string;
  /** Removes derivation too ("insulated", "insulation"). Words with one root match at a discount. */
  root?(stem: string): string;
  /** Whether a phrase names its thing first ("veste rouge") or last ("red jacket"). */
  headFirst: boolean;
  /** Words that end the phrase that names the thing: "for", "with". */
  prepositions: ReadonlySet<string>;
  /** Words that say nothing about a product. */
  stopWords: ReadonlySet<string>;
  /** Phrases of up to four words. */
  cues: ReadonlyMap<string, Cue>;
  synonyms: readonly (readonly string[])[];
  /** Letters that suggest this language. */
  letters: RegExp | null;
}

interface Definition extends Pick<Language, "code" | "stem" | "root" | "headFirst" | "letters"> {
  prepositions: string;
  stopWords: string;
  /** Phrases are separated by commas. */
  cues: Partial<Record<Cue, string>>;
  synonyms?: Language["synonyms"];
}

function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

export function defineLanguage(definition: Definition): Language {
  const cues = (Object.entries(definition.cues) as [Cue, string][]).flatMap(([cue, phrases]) =>
    phrases.split(/,\s*/).map((phrase) => [phrase, cue] as const),
  );
  return {
    ...definition,
    prepositions: new Set(words(definition.prepositions)),
    stopWords: new Set(words(`${definition.stopWords} ${definition.prepositions}`)),
    cues: new Map(cues),
    synonyms: definition.synonyms ?? [],
  };
}

/** Removes the longest of these endings that leaves three letters. */
export function withoutEndings(endings: string): (word: string) => string {
  const longestFirst = words(endings).sort((a, b) => b.length - a.length);
  return (word) => {
    const ending = longestFirst.find((end) => word.length - end.length >= 3 && word.endsWith(end));
    return ending ? word.slice(0, -ending.length) : word;
  };
}
