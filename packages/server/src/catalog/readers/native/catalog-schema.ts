import * as z from "zod/mini";
import {
  about,
  amount,
  attributeValue,
  filled,
  header,
  id,
  oneOrMore,
  optional,
  reference,
  text,
} from "./fields.js";
import { questionFields } from "./questions-schema.js";

const references = oneOrMore(reference);
const between = (min: number, max: number): z.ZodMiniNumber<number> =>
  z.number().check(z.minimum(min), z.maximum(max));

const offer = {
  price: optional(
    "Today's price. A variant defaults to its product's, a product to its cheapest variant's.",
    amount,
  ),
  regular_price: optional("The price before a discount.", amount),
  in_stock: optional("Default: true.", z.boolean()),
  external_id: optional("The shop's own id, as its cart expects it.", text),
  interfaces: optional("It fits equipment that has any of these interfaces (ids or labels).", references),
  platforms: optional('It fits these platforms (ids, "Make Model" or "Make Model Variant").', references),
};

const variant = z.strictObject({
  sku: about("Unique in the catalog.", text),
  options: optional("Values by attribute code.", z.record(filled, attributeValue)),
  ...offer,
});

const reviews = z.strictObject({
  average: about("The mean rating, from 1 to 5.", between(1, 5)),
  count: about("The number of reviews.", z.int().check(z.minimum(1))),
  summary: optional("One line about what reviewers say.", z.string()),
  likes: optional("What reviewers praise.", oneOrMore(text)),
});

const product = z.strictObject({
  id,
  sku: about("Unique in the catalog.", text),
  name: about("The product's name.", text),
  display_name: optional("The name on cards. Default: the name.", text),
  product_line: optional("The range that it belongs to.", text),
  description: optional("Plain text.", z.string()),
  url: optional("The product's page. Default: /products/<name>/.", filled),
  image_url: optional("The address of its picture.", filled),
  ...offer,
  vendor: optional("The brand.", text),
  type: optional("The kind of product.", text),
  tags: optional("Free labels.", oneOrMore(text)),
  categories: optional('The categories that list it (ids, URLs, names or "Parent > Child").', references),
  attributes: optional(
    "One value or a list, by attribute code.",
    z.record(filled, z.nullable(oneOrMore(attributeValue))),
  ),
  variants: optional("Its purchasable forms.", z.array(variant)),
  benefits: optional("Short selling points.", oneOrMore(text)),
  use_cases: optional(
    "What it is for: names, or a score from 0 to 1 by name.",
    z.union([z.array(filled), z.record(filled, between(0, 1))]),
  ),
  critical_attributes: optional("The codes of the attributes that its card shows.", oneOrMore(filled)),
  reviews: optional("A digest of its reviews.", reviews),
});
export type NativeProduct = z.input<typeof product>;

const category = z.strictObject({
  id,
  name: about("The category's name.", text),
  url: optional("The category's page. Default: /<parent>/<name>/.", filled),
  aliases: optional("Other URLs of the same page.", oneOrMore(filled)),
  parent: optional("The category above it (id, URL or name).", reference),
});
export type NativeCategory = z.input<typeof category>;

const fitmentInterface = z.strictObject({
  id,
  label: about("The name that shoppers read.", text),
  description: optional("How a shopper can tell that their equipment has it.", z.string()),
});

const archetype = z.strictObject({
  id,
  name: about("The name of the family of equipment.", text),
  makes: optional("An unknown model of one of these makes is taken to be of this family.", oneOrMore(text)),
  interfaces: optional("The interfaces that its members may have (ids or labels).", references),
});

const year = z.int().check(z.minimum(1000), z.maximum(9999));

const platform = z.strictObject({
  id,
  make: about("The maker of the equipment.", text),
  model: about("The model.", text),
  variant: optional("What tells it from others of the same model.", text),
  year_from: optional("The first year in which it was made.", year),
  year_to: optional("The last year in which it was made.", year),
  aliases: optional("Other names of the model.", oneOrMore(text)),
  archetype: optional(
    "Its family (id or name). Default: the one that lists its make, else one of its own.",
    reference,
  ),
  interfaces: optional(
    "The interfaces that it has. With none, the shopper picks from its family's.",
    references,
  ),
});

export const catalogSchema = about(
  "An Aislewire catalog.",
  z.strictObject({
    ...header,
    currency: optional(
      "An ISO 4217 code, such as USD.",
      z.string().check(z.regex(/^[A-Za-z]{3}$/, "must be a code of three letters such as USD")),
    ),
    language: optional(
      "A BCP 47 tag, such as en-GB.",
      z
        .string()
        .check(z.regex(/^[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*$/, "must be a language tag such as en-GB")),
    ),
    attributes: optional("The names that shoppers read, by attribute code.", z.record(filled, filled)),
    categories: optional(
      "Without this list, categories are made from the names that products give.",
      z.array(category),
    ),
    products: about("What the shop sells.", z.array(product)),
    ...questionFields,
    interfaces: optional("The ways in which products attach to equipment.", z.array(fitmentInterface)),
    archetypes: optional("Families of equipment.", z.array(archetype)),
    platforms: optional("Known makes and models of equipment.", z.array(platform)),
    make_aliases: optional("Other names of a make, by make.", z.record(filled, oneOrMore(text))),
  }),
);

/** A catalog in Aislewire's own format, as its JSON or YAML file holds it. */
export type NativeCatalog = z.input<typeof catalogSchema>;
