import type { Category, Product } from "./model.js";

export type Page =
  | {
      kind: "product";
      product: Product;
      /** Set when the request named one of its variants, by a SKU that is not the product's own. */
      variantSku?: string;
    }
  | { kind: "category"; category: Category };

/** The page of a product that was found by this SKU. */
export function pageOfSku(product: Product, sku: string): Page {
  return sku === product.sku ? { kind: "product", product } : { kind: "product", product, variantSku: sku };
}

const LOCALE = /^[a-z]{2}([-_][a-z]{2,4})?$/;
/** Two letters may also be a category, such as /tv/. A catalog's own URLs lose only a prefix that is surely a locale. */
const SURE_LOCALE =
  /^([a-z]{2}[-_][a-z]{2}|en|de|fr|es|it|nl|pt|pl|sv|da|fi|nb|cs|ro|hu|el|tr|ru|uk|ja|zh|ko|ar|he|us)$/;
const EXTENSION = /\.html?$/;
const CAMPAIGN = /^(utm_\w+|gclid|fbclid|msclkid|srsltid)$/;
/** Parameters that choose a form of a page, and do not say which page it is. */
const INCIDENTAL =
  /^(variant|variation_id|attribute_.*|colou?r|size|currency|country|lang|language|locale|ref|source|___store)$/;
/** Below these, a page that shares a product's slug is an article about it. */
const EDITORIAL = /^(blogs?|news|articles?|magazine|journal|pages?|help|faq|guides?|reviews?|tags?|search)$/;
/** WooCommerce translates the first segment of its default URLs. */
const TRANSLATED = new Map([
  ...["produit", "produkt", "producto", "prodotto", "produto"].map((word) => [word, "product"] as const),
  ...[
    "categorie-produit",
    "produkt-kategorie",
    "categoria-producto",
    "categoria-prodotto",
    "categoria-produto",
    "product-categorie",
    "kategoria-produktu",
  ].map((word) => [word, "product-category"] as const),
]);

interface Address {
  /** As written, without host, query and fragment. */
  path: string;
  /** Without the differences that do not matter. */
  segments: string[];
  query: string;
}

interface Entry {
  url: string;
  page: Page;
}

function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      // Bytes that are not UTF-8 stay as they are written.
      return run;
    }
  });
}

function spelledSegments(path: string): string[] {
  return decoded(path).normalize("NFC").split("/").filter(Boolean);
}

function parse(url: string): Address {
  const [, rest = "", query = ""] =
    /^(?:(?:[a-z][a-z\d+.-]*:)?\/\/[^/?#]*)?([^?#]*)\??([^#]*)/i.exec(url.trim()) ?? [];
  const segments = spelledSegments(rest).map((segment) => segment.toLowerCase());
  if (segments[0] === "index.php") segments.shift();
  const last = segments.pop()?.replace(EXTENSION, "");
  return {
    path: rest.startsWith("/") ? rest : `/${rest}`,
    segments: last ? [...segments, last] : segments,
    query,
  };
}

function keyOf([first = "", ...rest]: readonly string[]): string {
  return [rest.length > 0 ? (TRANSLATED.get(first) ?? first) : first, ...rest].join("/");
}

function parametersOf(query: string): Map<string, string> {
  const pairs = [...new URLSearchParams(query)].map(
    ([name, value]) => [name.toLowerCase(), value.toLowerCase()] as const,
  );
  return new Map(pairs.filter(([name]) => !CAMPAIGN.test(name)));
}

function queryKey(path: string, names: readonly string[], parameters: Map<string, string>): string {
  return JSON.stringify([path, names.map((name) => [name, parameters.get(name)])]);
}

/** How nearly two addresses of the same key are spelt alike. */
function likeness(a: Address, b: Address): number {
  if (a.path === b.path) return a.query === b.query ? 4 : 3;
  const [first, second] = [spelledSegments(a.path).join("/"), spelledSegments(b.path).join("/")];
  if (first === second) return 2;
  return first.toLowerCase() === second.toLowerCase() ||
    first.replace(EXTENSION, "") === second.replace(EXTENSION, "")
    ? 1
    : 0;
}

/** Between equals, a category and then the lowest id wins, so that the order of the rows plays no part. */
function rank(page: Page): number {
  return page.kind === "category" ? page.category.id - 2 ** 53 : page.product.id;
}

/** The most spellings that are told apart under one key, which bounds the work of a lookup. */
const MAX_SPELLINGS = 16;

function put(map: Map<string, Entry[]>, key: string, entry: Entry): void {
  const entries = map.get(key);
  if (!entries) {
    map.set(key, [entry]);
    return;
  }
  const twin = entries.find(({ url }) => url === entry.url);
  if (twin && rank(entry.page) >= rank(twin.page)) return;
  const kept = [...entries.filter((other) => other !== twin), entry];
  map.set(key, kept.sort((a, b) => rank(a.page) - rank(b.page)).slice(0, MAX_SPELLINGS));
}

function nearest(entries: readonly Entry[] = [], address: Address): Page | undefined {
  if (entries.length < 2) return entries[0]?.page;
  const scores = entries.map(({ url }) => likeness(parse(url), address));
  return entries[scores.indexOf(Math.max(...scores))]?.page;
}

/** Finds the page at a URL, however the storefront spells it. */
export class PageIndex {
  /** By path, or by path and query for a page whose URL has one. */
  private readonly own = new Map<string, Entry[]>();
  /** By what is left of a page's URL without its locale or its incidental parameters. */
  private readonly implied = new Map<string, Entry[]>();
  /** The sets of parameter names that pages at a path have, longest first. */
  private readonly signatures = new Map<string, string[][]>();

  add(url: string, page: Page): void {
    const { segments, query } = parse(url);
    const parameters = query ? parametersOf(query) : new Map<string, string>();
    const names = [...parameters.keys()].sort();
    const essential = names.filter((name) => !INCIDENTAL.test(name));
    const paths =
      segments.length > 1 && SURE_LOCALE.test(segments[0] ?? "") ? [segments, segments.slice(1)] : [segments];
    for (const path of paths) {
      for (const kept of essential.length < names.length ? [names, essential] : [names]) {
        const key = keyOf(path);
        if (kept.length > 0) this.addSignature(key, kept);
        // A bare "/" is the home page, whatever variants are served from it.
        else if (key === "" && names.length > 0) continue;
        const map = path === segments && kept === names ? this.own : this.implied;
        put(map, kept.length > 0 ? queryKey(key, kept, parameters) : key, { url, page });
      }
    }
  }

  resolve(url: string): Page | null {
    const address = parse(url);
    const { segments } = address;
    const [first = "", ...rest] = segments;
    const hasLocale = LOCALE.test(first) && (SURE_LOCALE.test(first) || !this.own.has(first));
    const path = hasLocale ? rest : segments;
    return (
      this.find(segments, address) ??
      (hasLocale ? this.find(rest, address) : undefined) ??
      this.findNested(path, address) ??
      null
    );
  }

  private addSignature(key: string, names: string[]): void {
    const known = this.signatures.get(key) ?? [];
    if (known.length >= MAX_SPELLINGS || known.some((other) => other.join() === names.join())) return;
    this.signatures.set(
      key,
      [...known, names].sort((a, b) => b.length - a.length),
    );
  }

  private find(segments: readonly string[], address: Address): Page | undefined {
    const path = keyOf(segments);
    const signatures = this.signatures.get(path) ?? [];
    const parameters = parametersOf(signatures.length > 0 ? address.query : "");
    for (const key of [...signatures.map((names) => queryKey(path, names, parameters)), path]) {
      const page = nearest(this.own.get(key) ?? this.implied.get(key), address);
      if (page) return page;
    }
    return undefined;
  }

  /** Shopify and Magento also serve a product below the path of each of its categories. */
  private findNested(segments: readonly string[], address: Address): Page | undefined {
    const isCategory = (path: readonly string[]): boolean => this.find(path, address)?.kind === "category";
    const [first = ""] = segments;
    const paths: string[][] = [];
    if (segments.length > 2 && (first === "collections" || isCategory(segments.slice(0, -2))))
      paths.push(segments.slice(-2));
    // A shop's category URLs are often not the ones that its export implies, so .html vouches for any path.
    const isMagento = /\.html?\/*$/i.test(address.path.slice(-20)) && !EDITORIAL.test(first);
    if (segments.length > 1 && (isMagento || isCategory(segments.slice(0, -1))))
      paths.push(segments.slice(-1));
    return paths.map((path) => this.find(path, address)).find((page) => page?.kind === "product");
  }
}
