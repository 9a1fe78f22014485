import type { Catalog } from "../catalog/catalog.js";
import { defaultPhrases, type Phrases } from "../phrases/index.js";

/** One storefront. It never changes: a reload swaps in a new one, and running turns keep the old. */
export interface Website {
  /** As configured. `websiteKey` gives the form in which codes are compared. */
  readonly code: string;
  readonly catalog: Catalog | null;
  readonly phrases: Phrases;
  /** A BCP 47 tag. Null leaves it to the catalog. */
  readonly language: string | null;
  /** Groups of words or phrases that mean the same in a search. */
  readonly synonyms: readonly (readonly string[])[];
  /** The score from which a product is a good fit. */
  readonly fitThreshold: number;
  /** Returns what is wrong with a query's `metadata`, or null. */
  readonly checkMetadata: ((metadata: unknown) => string | null) | null;
  /** Without a catalog, this tells which agent a page belongs to. Null for a page that has none. */
  readonly pageKind: ((page: string) => "product" | "category" | null) | null;
}

export type WebsiteSettings = Pick<Website, "code"> &
  Partial<Omit<Website, "phrases">> & { phrases?: Partial<Phrases> };

export function createWebsite(settings: WebsiteSettings): Website {
  return {
    code: settings.code,
    catalog: settings.catalog ?? null,
    phrases: { ...defaultPhrases, ...settings.phrases },
    language: settings.language ?? null,
    synonyms: settings.synonyms ?? [],
    fitThreshold: settings.fitThreshold ?? 0.6,
    checkMetadata: settings.checkMetadata ?? null,
    pageKind: settings.pageKind ?? null,
  };
}

/** The case of a website code's scheme and host, and a trailing slash, do not matter. */
export function websiteKey(code: string): string {
  let end = code.length;
  while (code[end - 1] === "/") end--;
  return code.slice(0, end).replace(/^([a-z][a-z\d+.-]*:\/\/)?[^/]*/i, (host) => host.toLowerCase());
}
