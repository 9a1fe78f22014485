import type { Catalog } from "../catalog/catalog.js";
import type { Website } from "../engine/website.js";
import { buildIndex, type SearchIndex } from "./index/build-index.js";
import { chooseLanguage } from "./languages/choose-language.js";
import { Matcher } from "./rank/match.js";
import { Synonyms } from "./rank/synonyms.js";

/** All that is kept for searching one website. */
export interface Searcher {
  index: SearchIndex;
  matcher: Matcher;
  synonyms: Synonyms;
}

const SLICE_MS = 8;

/** Websites that have the same catalog and language share an index. */
const indexes = new WeakMap<Catalog, Map<string | null, Promise<SearchIndex>>>();
const searchers = new WeakMap<Website, Searcher>();

async function buildInSlices(catalog: Catalog, tag: string | null): Promise<SearchIndex> {
  let pauseAt = performance.now() + SLICE_MS;
  const steps = buildIndex(catalog, chooseLanguage(tag, catalog.products));
  for (let count = 0; ; count++) {
    const step = steps.next();
    if (step.done) return step.value;
    // A small catalog needs no timer, so it also works in tests that fake them.
    if (count < 8 || performance.now() < pauseAt) continue;
    await new Promise((resolve) => setTimeout(resolve, 0));
    pauseAt = performance.now() + SLICE_MS;
  }
}

/** The website's searcher, if it has been prepared. */
export function preparedSearcher(website: Website): Searcher | undefined {
  return searchers.get(website);
}

/** Indexes the catalog between other work. Callers share one build. */
export async function prepareSearcher(website: Website, catalog: Catalog): Promise<Searcher> {
  const tag = website.language ?? catalog.data.language ?? null;
  const byLanguage = indexes.get(catalog) ?? new Map<string | null, Promise<SearchIndex>>();
  const building = byLanguage.get(tag) ?? buildInSlices(catalog, tag);
  indexes.set(catalog, byLanguage.set(tag, building));
  const index = await building;
  const searcher = searchers.get(website) ?? {
    index,
    matcher: new Matcher(index),
    synonyms: new Synonyms([...website.synonyms, ...index.language.synonyms], index.vocabulary),
  };
  searchers.set(website, searcher);
  return searcher;
}
