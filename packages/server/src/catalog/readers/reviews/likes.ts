/** What reviewers praise, with the English words in which they say it and those in which they say the opposite. */
const ASPECTS: readonly (readonly [like: string, praise: string, complaint?: string])[] = [
  ["Comfortable", "comfortable|comfy|comfortably", "uncomfortable|itchy|chafes?"],
  [
    "Good fit",
    "(?:great|good|perfect|nice|excellent|flattering) fit|fits? (?:me |really |very )?(?:well|great|perfectly|nicely|like a glove)|love the fit|true to size",
    "too (?:small|big|tight|loose|large)|runs? (?:small|big|large)",
  ],
  [
    "Good quality",
    "(?:great|good|high|excellent|top|nice)[ -]quality|well[ -](?:made|built|constructed)|quality is (?:great|good|excellent)",
    "(?:poor|bad|low|cheap) quality|flimsy",
  ],
  [
    "Durable",
    "durable|sturdy|(?:holds?|held|holding) up (?:well|great)|long[ -]lasting",
    "broke|ripped|tore|fell apart|flimsy",
  ],
  [
    "Good value",
    "(?:great|good|excellent) (?:value|price|deal|buy)|worth (?:the (?:money|price)|every penny)|bargain",
    "overpriced|too expensive",
  ],
  [
    "Looks good",
    "looks? (?:really |so )?(?:great|good|nice|awesome|amazing|sharp)|stylish|cute|beautiful|gorgeous|love the (?:look|style|design)",
    "ugly",
  ],
  ["Nice color", "(?:love|like) the colou?rs?|(?:great|nice|beautiful|lovely) colou?rs?", "faded?s?"],
  ["Soft", "soft(?![ -]?(?:shell|top|close|drink))", "scratchy"],
  ["Lightweight", "light[ -]?weight|(?:very|so|super) light", "too heavy"],
  [
    "Warm",
    "keeps? (?:me|you|him|her|us) (?:\\w+ and )?warm|(?:nice and|so|very|super) warm(?! (?:out|day|weather))|toasty",
  ],
  ["Breathable", "breathable|breathes (?:well|great)|keeps? (?:me|you|him|her) cool"],
  [
    "Keeps you dry",
    "keeps? (?:me|you|him|her) (?:\\w+ and )?dry|wicks|dries (?:fast|quickly)",
    "soaked|leaks?",
  ],
  ["Roomy", "roomy|spacious|(?:lots|plenty|tons) of (?:room|space)|holds (?:a lot|everything)", "too small"],
  [
    "Useful pockets",
    "(?:love|like) (?:all )?the pockets|(?:lots|plenty|tons) of pockets|(?:great|handy|useful) pockets",
  ],
  ["Easy to use", "(?:easy|simple) to use|user[ -]friendly", "(?:hard|difficult) to use"],
  [
    "Easy to set up",
    "(?:easy|simple|quick) to (?:install|assemble|set up|fit|mount)|easy (?:install|installation|assembly|setup)",
    "(?:hard|difficult) to (?:install|assemble|set up)",
  ],
  ["Easy to clean", "easy to (?:clean|wash)|washes (?:well|great)", "shr[au]nk"],
  ["Works well", "works? (?:really |very )?(?:well|great|perfectly)", "stopped working"],
  ["Good grip", "(?:great|good|excellent) (?:grip|traction)|grippy|grips well", "slippery"],
  ["Supportive", "supportive|(?:great|good|excellent) support"],
  ["Quiet", "quiet", "noisy|too loud"],
  ["Sounds good", "(?:great|good|excellent|amazing) sound|sounds (?:great|amazing|fantastic)"],
  [
    "Tastes good",
    "delicious|tasty|tastes (?:great|good|amazing)|(?:great|good|lovely) (?:taste|flavou?r)",
    "bland",
  ],
  ["Smells good", "smells (?:great|good|amazing|lovely)|(?:great|lovely|nice) (?:scent|smell)"],
  ["Good battery life", "(?:great|good|long|excellent) battery", "(?:poor|short|bad) battery"],
];

/** Group 2n+1 is the praise of aspect n, and group 2n+2 its complaint. */
const MENTION = new RegExp(
  `\\b(?:${ASPECTS.map(([, praise, complaint = "(?!)"]) => `(${praise})|(${complaint})`).join("|")})\\b`,
  "g",
);
const DENIAL =
  /\b(not|no|never|hardly|barely|nothing|neither|nor|less|without|cannot|far from|anything but|(?:do|does|did|is|was|are|were|ca|wo|could|would|has|have)n'?t)\b/;
/** A wish, a comparison or another product: neither praise nor complaint. */
const DOUBT =
  /\b(wish|hope|hoped|hoping|expect\w*|thought|would|could|should|if|unless|supposed|want\w*|need\w*|looking for|claims?|says?|advertised|more|too|overly|other|old|previous|used to)\b/;
const CLAUSE_END = /[.!;\n]|\b(?:but|however|although|though|except)\b/;
const MAX_CHARACTERS = 2_000;
const MAX_LIKES = 3;

/** The aspects that a review praises, and those that it faults, as bit sets. */
export interface Mentions {
  praised: number;
  faulted: number;
}

export function mentionsIn(text: string): Mentions {
  let [praised, faulted] = [0, 0];
  for (const clause of text.slice(0, MAX_CHARACTERS).toLowerCase().replaceAll("’", "'").split(CLAUSE_END)) {
    for (const match of clause.matchAll(MENTION)) {
      const group = match.findIndex((part, index) => index > 0 && part !== undefined) - 1;
      const [bit, isPraise] = [1 << (group >> 1), group % 2 === 0];
      const before = clause.slice(Math.max(0, match.index - 80), match.index);
      const after = clause.slice(match.index + match[0].length);
      const isDenied = DENIAL.test(before.slice(before.lastIndexOf(",") + 1));
      if (isPraise ? isDenied : !isDenied) faulted |= bit;
      else if (
        isPraise &&
        !DOUBT.test(before) &&
        !DENIAL.test(before) &&
        !/^(\?| enough| at first)/.test(after)
      )
        praised |= bit;
    }
  }
  return { praised: praised & ~faulted, faulted };
}

/** What satisfied reviewers praise, most often first, unless at least half as many reviewers fault it. */
export function likesOf(reviews: readonly (Mentions & { stars: number })[]): string[] {
  const tallies = ASPECTS.map(([like], index) => ({
    like,
    praises: reviews.filter(({ stars, praised }) => stars >= 4 && praised & (1 << index)).length,
    faults: reviews.filter(({ faulted }) => faulted & (1 << index)).length,
  }));
  // Among hundreds of reviews, one remark is chance.
  const least = Math.max(1, reviews.length / 50);
  return tallies
    .filter(({ praises, faults }) => praises >= least && praises > faults * 2)
    .sort((a, b) => b.praises - a.praises)
    .slice(0, MAX_LIKES)
    .map(({ like }) => like);
}
