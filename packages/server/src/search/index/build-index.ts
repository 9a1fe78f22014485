import type { Catalog } from "../../catalog/catalog.js";
import type { Product } from "../../catalog/model.js";
import type { Language } from "../languages/language.js";
import { fold } from "../text/fold.js";
import { BREAK, tokenize, withoutUnit } from "../text/tokenize.js";
import { DESCRIPTION_WEIGHT, labelsOf } from "./fields.js";
import { subjectOf } from "./head.js";
import { IntList } from "./int-list.js";
import { OptionValues } from "./option-values.js";
import { createPosting, PackedLists, PostingsBuilder } from "./postings.js";
import { Vocabulary } from "./vocabulary.js";

const MAX_NAME_LENGTH = 300;
const MAX_DESCRIPTION_LENGTH = 3000;

/** Everything that is prepared for searching one catalog. Products are known by their position in it. */
export interface SearchIndex {
  catalog: Catalog;
  language: Language;
  vocabulary: Vocabulary;
  /** By term. */
  postings: PackedLists;
  /** By product: the terms of its name, in order. */
  names: PackedLists;
  /** By product: `Subject.head` and `Subject.end` of its name. */
  heads: Int16Array;
  subjectEnds: Int16Array;
  /** The terms that name a kind of product, such as "jacket". */
  kinds: ReadonlySet<number>;
  /** The terms of the categories that have subcategories, such as "women". */
  departments: ReadonlySet<number>;
  /** The terms of attributes and tags, such as "waterproof". */
  features: ReadonlySet<number>;
  options: OptionValues;
  /** Products by the `skuKey` of their own and their variants' SKUs. */
  skus: ReadonlyMap<string, number>;
  /** Products whose names have only stop words and cues, by the `skuKey` of the name. */
  plainNames: ReadonlyMap<string, number>;
  /** By category id: its products and those of its subcategories. */
  members: ReadonlyMap<number, readonly number[]>;
  /** By product. Copies that a scan of the whole catalog can read quickly. NaN is no price. */
  prices: Float64Array;
  merits: Float32Array;
  hasPrices: boolean;
}

/** Case, spaces and punctuation do not matter in a SKU. */
export function skuKey(sku: string): string {
  return fold(sku).replace(/[^\p{L}\p{N}]/gu, "");
}

/** A product's rating, drawn towards the middle when few reviews support it. */
export function standing({ reviews }: Product): number {
  return reviews ? (reviews.average * reviews.count + 3.5 * 3) / (reviews.count + 3) : 3.4;
}

function cached<Value>(compute: (text: string) => Value): (text: string) => Value {
  const values = new Map<string, Value>();
  return (text) => {
    let value = values.get(text);
    if (value === undefined) {
      value = compute(text);
      values.set(text, value);
    }
    return value;
  };
}

/** A term's best field counts in full. Each further mention adds a little, up to a ceiling. */
class Mentions {
  private readonly byTerm = new Map<number, { best: number; sum: number }>();

  add(terms: readonly number[], weight: number): void {
    for (const term of terms) {
      const known = this.byTerm.get(term);
      if (!known) this.byTerm.set(term, { best: weight, sum: weight });
      else {
        known.best = Math.max(known.best, weight);
        known.sum += weight;
      }
    }
  }

  post(product: number, postings: PostingsBuilder): void {
    for (const [term, { best, sum }] of this.byTerm) {
      const rest = sum - best;
      const impact = best * (1 + (0.4 * rest) / (rest + 1));
      postings.add(term, createPosting(product, impact, best > DESCRIPTION_WEIGHT));
    }
  }
}

/** Builds the index in small steps, so that the caller can let other work run between them. */
export function* buildIndex(catalog: Catalog, language: Language): Generator<void, SearchIndex> {
  const { products } = catalog;
  const vocabulary = new Vocabulary(language);
  const options = new OptionValues(catalog, vocabulary);
  const postings = new PostingsBuilder();
  const nameTerms = new IntList();
  const nameStarts = new Int32Array(products.length + 1);
  const heads = new Int16Array(products.length);
  const subjectEnds = new Int16Array(products.length);
  const kinds = new Set<number>();
  const features = new Set<number>();
  const plainNames = new Map<string, number>();
  const prices = new Float64Array(products.length);
  const merits = new Float32Array(products.length);
  const skus = new Map<string, number>();
  const members = new Map<number, number[]>();
  const meanNameLength = products.reduce((sum, { name }) => sum + name.length, 1) / products.length;

  const termOf = cached((token) => vocabulary.add(token));
  const termsOf = (tokens: readonly string[]): number[] => {
    const terms: number[] = [];
    for (const token of tokens) {
      if (token === BREAK) continue;
      terms.push(termOf(token));
      if (token.includes(" ")) terms.push(termOf(withoutUnit(token)));
    }
    return terms;
  };
  const labelTerms = cached((text) => termsOf(tokenize(text.slice(0, MAX_NAME_LENGTH))));

  function addName(product: Product, position: number, mentions: Mentions): void {
    const name = product.name.slice(0, MAX_NAME_LENGTH);
    const tokens = tokenize(name);
    const { head, end } = subjectOf(tokens, language);
    for (const token of tokens) nameTerms.push(termOf(withoutUnit(token)));
    nameStarts[position + 1] = nameTerms.length;
    heads[position] = head;
    subjectEnds[position] = end;
    if (head >= 0) kinds.add(termOf(tokens[head] ?? ""));
    if (tokens.every((token) => language.stopWords.has(token) || language.cues.has(token))) {
      plainNames.set(skuKey(name), position);
    }
    // A word says more about a short name than about a long one.
    const weight = 1 / (0.9 + 0.1 * Math.min(3, name.length / meanNameLength));
    mentions.add([...new Set(termsOf(tokens))], weight);
  }

  for (const [position, product] of products.entries()) {
    const mentions = new Mentions();
    addName(product, position, mentions);
    for (const { text, weight, tells } of labelsOf(product, catalog)) {
      mentions.add(labelTerms(text), weight);
      if (tells) for (const term of labelTerms(text)) (tells === "kind" ? kinds : features).add(term);
    }
    mentions.add(termsOf(tokenize(product.description.slice(0, MAX_DESCRIPTION_LENGTH))), DESCRIPTION_WEIGHT);
    mentions.post(position, postings);
    options.add(product);
    prices[position] = product.price ?? Number.NaN;
    merits[position] = (product.inStock ? 1 : 0.9) + standing(product) / 100;
    skus.set(skuKey(product.sku), position);
    for (const key of product.variants.map(({ sku }) => skuKey(sku)))
      if (!skus.has(key)) skus.set(key, position);
    for (const { id } of catalog.categoriesOf(product)) {
      if (!members.get(id)?.push(position)) members.set(id, [position]);
    }
    if (position % 16 === 15) yield;
  }
  skus.delete("");
  plainNames.delete("");

  return {
    catalog,
    language,
    vocabulary,
    postings: yield* postings.build(vocabulary.size),
    names: new PackedLists(nameStarts, nameTerms.toArray()),
    heads,
    subjectEnds,
    kinds,
    features,
    plainNames,
    options,
    skus,
    members,
    prices,
    merits,
    departments: new Set(
      catalog.categories.flatMap(({ id, name }) =>
        catalog.childrenOf(id).length > 0 ? labelTerms(name) : [],
      ),
    ),
    hasPrices: products.some(({ price }) => price !== null),
  };
}
