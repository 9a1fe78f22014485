import * as z from "zod/mini";
import { isEncoding } from "./file/detect-encoding.js";

const text = z.optional(z.string().check(z.minLength(1, "must not be empty")));
const names = z.optional(z.array(z.string()));

function pattern(...placeholders: string[]): z.ZodMiniOptional<z.ZodMiniString<string>> {
  const wanted = placeholders.map((name) => `{${name}}`);
  return z.optional(
    z
      .string()
      .check(
        z.refine(
          (value) => value.match(/\{[^{}]*\}/g)?.every((found) => wanted.includes(found)) ?? false,
          `must hold ${wanted.join(" or ")}, and no other placeholder`,
        ),
      ),
  );
}

/** How to read a shop's export. None is needed for an export as its platform writes it. */
export const catalogSettings = z.strictObject({
  /** An ISO 4217 code. Default: what the file's prices say, if anything. */
  currency: z.optional(
    z.string().check(z.regex(/^[A-Za-z]{3}$/, "must be a three-letter code, such as EUR")),
  ),
  /** URL patterns. Default: the file's own URLs, or else the platform's defaults. */
  urls: z.optional(
    z.strictObject({
      product: pattern("slug", "sku", "id"),
      category: pattern("path", "slug"),
      /** The page that lists every product. */
      all: text,
      /** For images that the file gives as a path. */
      image: pattern("path"),
    }),
  ),
  /** The header of each column. With this, the file is read as a plain table. Default: found by name. */
  columns: z.optional(
    z.strictObject({
      sku: text,
      id: text,
      name: text,
      description: text,
      price: text,
      salePrice: text,
      regularPrice: text,
      currency: text,
      url: text,
      slug: text,
      image: text,
      category: text,
      subcategory: text,
      brand: text,
      type: text,
      tags: text,
      stock: text,
      status: text,
      parent: text,
      rating: text,
      reviewCount: text,
    }),
  ),
  /** The header of each column of the review table. Default: found by name. */
  reviewColumns: z.optional(
    z.strictObject({ product: text, rating: text, title: text, text: text, status: text, count: text }),
  ),
  /** Attributes to show or hide whatever their names suggest. `only` hides all others but variant options. */
  attributes: z.optional(z.strictObject({ include: names, exclude: names, only: names })),
  /** The Magento store view whose rows override the default ones. Default: "default". */
  storeView: text,
  /** For a file that is neither UTF-8 nor UTF-16. Default: guessed from its letters. */
  encoding: z.optional(
    z.string().check(z.refine(isEncoding, 'must name an encoding, such as "windows-1250"')),
  ),
  /** Settles a price such as 1,234. Default: as the file's other prices show. */
  decimal: z.optional(z.enum([".", ","], 'must be "." or ","')),
  /** Settles a date such as 01/02/2030. Default: as the file's other dates show. */
  dateOrder: z.optional(z.enum(["dmy", "mdy"], 'must be "dmy" or "mdy"')),
  /** The best possible rating in the review table. Default: 5, 10 or 100, as its ratings show. */
  ratingScale: z.optional(z.number().check(z.gt(1, "must be above 1"))),
});

export type CatalogSettings = z.infer<typeof catalogSettings>;
