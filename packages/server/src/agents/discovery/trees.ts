import type { Catalog } from "../../catalog/catalog.js";
import type { Category, Product } from "../../catalog/model.js";
import type { Page } from "../../catalog/pages.js";
import type { AuthoredQuestion } from "../../catalog/product-type.js";
import type { Website } from "../../engine/website.js";
import { catalogOf } from "../turn-error.js";
import { AuthoredTree } from "./authored-tree.js";
import { BoundedCache } from "./bounded-cache.js";
import { DerivedTree, type Workshop } from "./derive/derived-tree.js";
import { neighbours } from "./derive/neighbours.js";
import { SAMPLE_SIZE } from "./derive/sample.js";
import { isCatchAll, isShowcase } from "./derive/vocabulary.js";
import type { Selector } from "./facts/selector.js";
import type { Names } from "./names/index-names.js";
import { prepared } from "./prepare.js";
import type { QuestionTree } from "./tree.js";

/** A category with fewer products has too little to compare a product with. */
export const SMALLEST_GROUP = 4;
/** A category of up to this many products is worth showing even with nothing to ask. */
const SHORT_LIST = 5;
const CACHED_QUESTIONS = 4096;
const CACHED_GROUPS = 256;

/** Finds the question tree of each page of a website. */
export class Trees {
  readonly selector: Selector;
  readonly names: Names;
  private readonly catalog: Catalog;
  private readonly workshop: Workshop;
  private readonly authored = new Map<number, AuthoredTree>();
  private readonly borrowed = new BoundedCache<DerivedTree>(CACHED_GROUPS);

  constructor(website: Website) {
    this.catalog = catalogOf(website);
    const { selector, facets } = prepared(this.catalog);
    this.selector = selector;
    this.names = facets.names;
    this.workshop = { website, selector, facets, questions: new BoundedCache(CACHED_QUESTIONS) };
    for (const type of this.catalog.data.productTypes) {
      const tree = new AuthoredTree(type, selector);
      for (const id of type.categoryIds) if (!this.authored.has(id)) this.authored.set(id, tree);
    }
  }

  /** Null when the page has no product type. */
  forPage(page: Page): QuestionTree | null {
    if (page.kind === "product") return this.forProduct(page.product);
    const tree = this.forCategory(page.category);
    if (!(tree instanceof DerivedTree) || tree.next([], undefined)) return tree;
    const { length } = this.catalog.productsIn(page.category.id);
    return length > 0 && length <= SHORT_LIST ? tree : null;
  }

  /** The trees of all the categories that hold a product, most specific first. */
  around(product: Product): QuestionTree[] {
    return this.homesOf(product).flatMap((category) => this.forCategory(category) ?? []);
  }

  forCategory(category: Category): QuestionTree | null {
    return this.authoredFor(category) ?? (this.catalog.data.deriveQuestions ? this.derived(category) : null);
  }

  private forProduct(product: Product): QuestionTree | null {
    const homes = this.homesOf(product);
    const authored = homes.map(({ id }) => this.authored.get(id)).find(Boolean);
    if (authored || !this.catalog.data.deriveQuestions) return authored ?? null;
    const [home] = homes;
    const members = home ? this.catalog.productsIn(home.id) : [product];
    const isTiny = members.length < SMALLEST_GROUP;
    if (home && !isTiny) {
      const tree = this.derived(home);
      const first = tree.next([], undefined);
      if (first && !this.passesOver(first, product)) return tree;
      const namesakes = this.amongNamesakes(product, home);
      if (namesakes?.next([], undefined)) return namesakes;
    }
    const key = home && isTiny ? `near-category:${home.id}` : `near-product:${product.id}`;
    const tree = this.borrowed.get(key, () => {
      const { entries } = this.selector.index;
      const focus = (isTiny ? members : [product]).flatMap((member) => entries.get(member) ?? []);
      const wider = (home ? this.lineage(home) : []).find(
        ({ id }) => this.catalog.productsIn(id).length >= members.length + SMALLEST_GROUP,
      );
      const scope = wider ? this.selector.inCategories([wider.id]) : this.selector.index.all;
      const group = [...focus, ...neighbours(focus, scope, this.selector.index)];
      return new DerivedTree(key, () => this.selector.of(group), this.workshop, focus);
    });
    return tree.next([], undefined) ? tree : null;
  }

  /** Whether a question goes by names, and has no answer that this product's name says. */
  private passesOver({ answers }: AuthoredQuestion, product: Product): boolean {
    const tests = answers.flatMap(({ rule }) => rule);
    const start = this.selector.index.entries.get(product)?.start ?? 0;
    return tests.every((test) => test.kind === "name" && !this.selector.where(test).has(start));
  }

  /** In a category of all sorts, a pump is compared with the other pumps. */
  private amongNamesakes(product: Product, home: Category): DerivedTree | null {
    const entry = this.selector.index.entries.get(product);
    const { nounOf } = this.names;
    const noun = entry && nounOf.get(entry);
    if (!noun) return null;
    const key = `named-like:${product.id}`;
    return this.borrowed.get(key, () => {
      const scope = this.selector.inCategories([home.id]);
      const others = noun.entries.filter((other) => nounOf.get(other) === noun && scope.has(other.start));
      const group = [entry, ...others.slice(0, SAMPLE_SIZE - 1)];
      return new DerivedTree(key, () => this.selector.of(group), this.workshop, [entry]);
    });
  }

  private derived({ id }: Category): DerivedTree {
    return new DerivedTree(`category:${id}`, () => this.selector.inCategories([id]), this.workshop);
  }

  private authoredFor(category: Category): AuthoredTree | undefined {
    return this.lineage(category)
      .map(({ id }) => this.authored.get(id))
      .find(Boolean);
  }

  /** A category and its ancestors. */
  private lineage(category: Category): Category[] {
    const line: Category[] = [];
    let at: Category | undefined = category;
    while (at && !line.includes(at)) {
      line.push(at);
      at = at.parentId === null ? undefined : this.catalog.categoryById(at.parentId);
    }
    return line;
  }

  /** A product's categories: those that say what it is, then catch-alls, then promotions; of equals the deepest, then the smallest. */
  private homesOf(product: Product): Category[] {
    return this.catalog
      .categoriesOf(product)
      .map((category) => {
        const line = this.lineage(category);
        const vagueness = line.some(isShowcase) ? 2 : Number(isCatchAll(category.name));
        return {
          category,
          vagueness,
          depth: line.length,
          size: this.catalog.productsIn(category.id).length,
        };
      })
      .sort((a, b) => a.vagueness - b.vagueness || b.depth - a.depth || a.size - b.size)
      .map(({ category }) => category);
  }
}

const byWebsite = new WeakMap<Website, Trees>();

export function treesOf(website: Website): Trees {
  const trees = byWebsite.get(website) ?? new Trees(website);
  byWebsite.set(website, trees);
  return trees;
}
