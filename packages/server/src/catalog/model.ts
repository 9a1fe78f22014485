import type { Fitment } from "./fitment.js";
import type { ProductType } from "./product-type.js";

/** One purchasable form of a product. */
export interface Variant {
  sku: string;
  /** Values by attribute code. */
  options: Readonly<Record<string, string>>;
  price: number | null;
  /** The price before a discount, or null when there is no discount. */
  regularPrice: number | null;
  inStock: boolean;
  externalId: string | null;
  /** Set when the variants of its product fit different equipment. */
  fitment?: Pick<Product, "interfaceIds" | "platformIds">;
}

export interface Reviews {
  /** On a scale of 1 to 5. */
  average: number;
  count: number;
  summary: string | null;
  likes: readonly string[];
}

/** A product that a shopper can open. It holds only what shoppers may see: any field can reach a frame. */
export interface Product {
  /** The same across reloads, row orders and nodes. */
  id: number;
  sku: string;
  name: string;
  displayName: string | null;
  productLine: string | null;
  /** Plain text. */
  description: string;
  url: string | null;
  /** Other URLs of the same product, such as those of its variants. */
  aliases?: readonly string[];
  imageUrl: string | null;
  /** The lowest price at which it sells today. */
  price: number | null;
  regularPrice: number | null;
  inStock: boolean;
  /** The shop's own id, as its cart expects it. */
  externalId: string | null;
  vendor: string | null;
  type: string | null;
  tags: readonly string[];
  /** The categories that list it directly. It belongs to their ancestors too. */
  categoryIds: readonly number[];
  /** Values by attribute code, including the values of its variants' options. */
  attributes: Readonly<Record<string, readonly string[]>>;
  variants: readonly Variant[];
  benefits: readonly string[];
  useCases: readonly { name: string; score: number }[];
  /** The codes of the attributes that its card shows. Empty lets the server choose. */
  criticalAttributes: readonly string[];
  reviews: Reviews | null;
  /** It fits a platform that has one of these interfaces. */
  interfaceIds: readonly number[];
  /** It fits these platforms. */
  platformIds: readonly number[];
}

export interface Category {
  id: number;
  name: string;
  url: string;
  /** Other URLs of the same page. */
  aliases: readonly string[];
  parentId: number | null;
  /** Set when it only gathers the products of one tag, and so does not say what they are. */
  fromTag?: true;
}

export interface Attribute {
  code: string;
  /** The name that shoppers read: "Style", never "style_general". */
  name: string;
}

/** What a reader makes of a file. */
export interface CatalogData {
  format: string;
  /** An ISO 4217 code, or null when the file does not say. */
  currency: string | null;
  /** A BCP 47 tag, when the file says. */
  language?: string;
  products: readonly Product[];
  categories: readonly Category[];
  attributes: readonly Attribute[];
  /** Authored question trees. Categories that have none get derived questions, if `deriveQuestions`. */
  productTypes: readonly ProductType[];
  deriveQuestions: boolean;
  fitment: Fitment;
  warnings: readonly string[];
  /** When a dated price next starts or ends, in ms since the epoch. The catalog is read again then. */
  staleAt?: number;
}

const none: readonly never[] = Object.freeze([]);

/** A product with every optional fact left empty. */
export function createProduct(fields: Pick<Product, "id" | "sku" | "name"> & Partial<Product>): Product {
  return {
    displayName: null,
    productLine: null,
    description: "",
    url: null,
    imageUrl: null,
    price: null,
    regularPrice: null,
    inStock: true,
    externalId: null,
    vendor: null,
    type: null,
    tags: none,
    categoryIds: none,
    attributes: {},
    variants: none,
    benefits: none,
    useCases: none,
    criticalAttributes: none,
    reviews: null,
    interfaceIds: none,
    platformIds: none,
    ...fields,
  };
}
