import { type Found, findProducts, isComplete, PAGE_SIZE, type Surroundings } from "./find-products.js";
import type { Intent } from "./query/intent.js";
import type { ParsedQuery } from "./query/parse-query.js";
import { namesKind, querySubject } from "./rank/query-subject.js";
import type { Searcher } from "./searcher.js";
import { tokenize } from "./text/tokenize.js";

/** What a follow-up builds on: the conversation's last search, or the page. */
export interface Earlier {
  intent: Intent;
  /** What "cheaper" is measured against: the first result's price. */
  price: number | null;
}

export interface Search {
  intent: Intent;
  found: Found;
}

/** Whether a query without keywords asks for anything: "in blue" does, "thanks" does not. */
export function asksForSomething({ intent, cues }: ParsedQuery): boolean {
  return (
    Object.keys(intent).length > 1 ||
    (["cheaper", "dearer", "more", "similar"] as const).some((cue) => cues.has(cue))
  );
}

/** The earlier intent with the query's conditions added. A new condition replaces an old one of its kind. */
export function narrowed(earlier: Earlier, { intent: added, cues }: ParsedQuery): Intent {
  const { skip = 0, ...before } = earlier.intent;
  const intent: Intent = { ...before, ...added, words: before.words };
  if (before.without && added.without)
    intent.without = [...new Set([...added.without, ...before.without])].slice(0, 6);
  const bound = earlier.price === null ? undefined : { amount: earlier.price, inclusive: false };
  if (cues.has("cheaper")) {
    if (bound && !added.maxPrice) intent.maxPrice = bound;
    if (!bound) intent.order = "cheapest";
    else if (intent.order === "dearest") delete intent.order;
  } else if (cues.has("dearer")) {
    if (bound && !added.minPrice) intent.minPrice = bound;
    if (!bound) intent.order = "dearest";
  } else if (cues.has("more") && !cues.has("similar") && Object.keys(added).length === 1 && !added.words) {
    intent.skip = skip + PAGE_SIZE;
  }
  const { minPrice, maxPrice } = intent;
  if (minPrice && maxPrice && minPrice.amount >= maxPrice.amount && !(added.minPrice && added.maxPrice)) {
    if (minPrice === before.minPrice) delete intent.minPrice;
    else delete intent.maxPrice;
  }
  return intent;
}

/** Reads a query as a refinement of an earlier search. Null when it is a new search. */
export function followUp(
  searcher: Searcher,
  query: ParsedQuery,
  earlier: Earlier,
  surroundings: Surroundings,
): Search | null {
  const { index } = searcher;
  const { cues, keywords } = query;
  const search = (intent: Intent): Search => ({
    intent,
    found: findProducts(searcher, intent, surroundings),
  });
  const intent = narrowed(earlier, query);
  if (keywords.length === 0) return asksForSomething(query) ? search(intent) : null;

  const { categoryId, exceptId: _, ...conditions } = intent;
  const marked = cues.has("refine") || cues.has("this") || cues.has("cheaper") || cues.has("dearer");
  const newKind = keywords.some((word) => namesKind(word, index));
  // "What about pants?" keeps the budget and the colour, unless no pants meet them.
  if (newKind && !query.startsWithPreposition) {
    const carried = marked ? search({ ...conditions, words: query.intent.words }) : null;
    return carried && (carried.found.hits.length > 0 || cues.has("cheaper")) ? carried : null;
  }
  if (keywords.length > 3 || !(marked || query.startsWithPreposition || keywords.length === 1)) return null;

  const subject = tokenize(
    intent.words || (index.catalog.categoryById(categoryId ?? Number.NaN)?.name ?? ""),
  );
  const withWords = (tokens: readonly string[]): Search =>
    search({ ...conditions, refined: true, words: [...tokens.slice(0, 40), ",", ...keywords].join(" ") });
  const both = withWords(subject);
  if (!marked && !query.startsWithPreposition) {
    // A bare word refines only when it is a feature of what was found: "waterproof", but not a brand of boots.
    const feature = index.features.has(index.vocabulary.find(keywords[0] ?? "") ?? -1);
    return feature && isComplete(both.found) ? both : null;
  }
  if (isComplete(both.found)) return both;
  // "For women" after "men's jackets" replaces a word.
  const head = subject[querySubject(subject, index).head];
  const replaced = head && subject.length > 1 ? withWords([head]) : both;
  if (isComplete(replaced.found)) return replaced;
  // "Only 20V drills" or "what about kayaks?" may be a new search after all.
  return query.startsWithPreposition && !newKind ? both : null;
}
