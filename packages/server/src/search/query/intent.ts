export interface PriceBound {
  amount: number;
  inclusive: boolean;
}

/** What a shopper is looking for. Sessions store it as JSON: add fields, but never change one. */
export interface Intent {
  /** The words that describe the product, folded. Empty when the conditions say it all. */
  words: string;
  /** Words that the product must not have. */
  without?: string[];
  /** Any one of them will do. */
  colors?: string[];
  sizes?: string[];
  minPrice?: PriceBound;
  maxPrice?: PriceBound;
  inStock?: true;
  onSale?: true;
  /** Absent for best match first. */
  order?: "cheapest" | "dearest" | "topRated";
  /** Set once a follow-up has added words. Products that lack them are then left out. */
  refined?: true;
  /** Without words: the category to pick from. */
  categoryId?: number;
  /** The product that alternatives are wanted to. */
  exceptId?: number;
  /** How many results were shown before "more". */
  skip?: number;
}
