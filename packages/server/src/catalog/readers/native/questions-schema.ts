import * as z from "zod/mini";
import { about, attributeValue, filled, header, id, oneOrMore, optional, reference, text } from "./fields.js";

const range = z.strictObject({
  min: optional("The lowest value that matches.", z.number()),
  max: optional("Values match when they are below this.", z.number()),
});

const rule = z.strictObject({
  attributes: optional(
    "By attribute code: a value, a list of which any matches, or a range of the number that the value starts with.",
    z.record(filled, z.union([attributeValue, z.array(attributeValue), range])),
  ),
  price: optional("A range of prices.", range),
  tag: optional("The product has any of these tags.", oneOrMore(text)),
  vendor: optional("The product is from any of these vendors.", oneOrMore(text)),
  type: optional("The product is of any of these types.", oneOrMore(text)),
  sku: optional("The product has any of these SKUs.", oneOrMore(text)),
  name: optional("The product's name has any of these words or phrases.", oneOrMore(text)),
  use_case: optional("The product lists any of these use cases.", oneOrMore(text)),
  category: optional("The product is in any of these categories.", oneOrMore(reference)),
});
export type NativeRule = z.input<typeof rule>;

const answer = z.strictObject({
  id,
  answer: about("The text of the answer.", text),
  explanation: optional("A line that explains the answer.", z.string()),
  examples: optional("Examples of what the answer covers.", z.string()),
  next: optional(
    'The key or id of the question that follows, or "end". Default: as the question says.',
    reference,
  ),
  rule: optional("What a product must meet: every condition. No rule means no preference.", oneOrMore(rule)),
  reason: optional("What to tell the shopper about a product that meets the rule.", z.string()),
});

const question = z.strictObject({
  id,
  key: optional("A name by which `next` refers to this question.", filled),
  question: about("The text of the question.", filled),
  summary: optional("A short label for the question.", z.string()),
  weight: optional(
    "Its share in a score; the lightest is relaxed first. Default: 1.",
    z.number().check(z.gt(0)),
  ),
  next: optional(
    'The key or id of the question that follows, or "end". Default: the next in the list.',
    reference,
  ),
  answers: about("The answers, in the order shown.", z.array(answer).check(z.minLength(1))),
});
export type NativeQuestion = z.input<typeof question>;

const productType = z.strictObject({
  id,
  name: about("The name of the type.", filled),
  categories: about("The categories that it serves, with their subcategories.", oneOrMore(reference)),
  questions: optional("The first is asked first. With none, results come at once.", z.array(question)),
});
export type NativeProductType = z.input<typeof productType>;

export const questionFields = {
  product_types: optional("Question trees, each for some categories.", z.array(productType)),
  derive_questions: optional(
    "Whether categories with no product type get derived questions. Default: only in a catalog that has no product types of its own.",
    z.boolean(),
  ),
};

export const questionsSchema = about(
  "Question trees that are loaded over an Aislewire catalog.",
  z.strictObject({ ...header, ...questionFields }),
);
export type NativeQuestions = z.input<typeof questionsSchema>;
