import type { Reviews } from "../model.js";
import { Pace } from "./pace.js";
import type { CatalogSettings } from "./settings.js";
import { readableName } from "./values/attribute-name.js";
import { AttributePolicy, type Origin } from "./values/attribute-policy.js";
import { type Offer, Prices } from "./values/prices.js";
import type { Warnings } from "./warnings.js";

/** One value of an attribute, under the name that shoppers read. */
export type Fact = readonly [name: string, value: string];

export interface VariantDraft {
  /** Empty when the file has none. */
  sku: string;
  options: Fact[];
  offer: Offer;
  inStock: boolean;
  externalId?: string;
}

/** A sellable product as a reader found it. Ids, URLs and prices are settled when the whole file is read. */
export interface Draft {
  /** Unique in the file. Its id is made from this. */
  key: string;
  row: number;
  /** When it is empty or another product's too, a variant's SKU or the key is used. */
  sku: string;
  name: string;
  description: string;
  /** Default: made from the name. */
  slug?: string;
  url?: string;
  aliases?: string[];
  image: string;
  /** Its variants' offers and stock count instead, if it has any. */
  offer: Offer | null;
  inStock: boolean;
  externalId?: string;
  vendor?: string;
  type?: string;
  tags?: string[];
  /** Each is a path of names from the top. */
  categories: string[][];
  facts: Fact[];
  variants: VariantDraft[];
  reviews?: Reviews | null;
}

/** Where a platform puts its pages unless the shop says otherwise. */
export interface Storefront {
  format: string;
  urls: { product?: string; category: string; all: string; image?: string };
  slug(name: string): string;
  /** The page of all products exists beside the categories, not only in want of any. */
  listsAll?: boolean;
  /** Shopify's collections are not exported, but mostly follow types and tags. */
  collections?: boolean;
  /** WordPress tells products of one name apart with -2, -3 and so on. */
  numbersSlugs?: boolean;
}

/** What the reader of one file works with. */
export class Reading {
  readonly prices: Prices;
  readonly policy: AttributePolicy;
  readonly pace: Pace;
  private readonly names = new Map<string, string>();

  constructor(
    readonly settings: CatalogSettings,
    readonly warnings: Warnings,
    now: number,
  ) {
    this.prices = new Prices(settings, warnings, now);
    this.policy = new AttributePolicy(settings.attributes);
    this.pace = new Pace(warnings.file);
  }

  nameOf(field: string): string {
    const name = this.names.get(field) ?? readableName(field);
    this.names.set(field, name);
    return name;
  }

  /** Those of a field's values that shoppers may see. */
  facts(field: string, values: readonly string[], origin: Origin, name = this.nameOf(field)): Fact[] {
    return values
      .filter((value) => this.policy.admits(field, name, value, origin))
      .map((value) => [name, value]);
  }

  /** Records a row that is left out on purpose, so that the counts can be checked against the file. */
  hidden(row: number): void {
    this.warnings.add("left out, because shoppers cannot see it (a draft, disabled or hidden).", row);
  }
}
