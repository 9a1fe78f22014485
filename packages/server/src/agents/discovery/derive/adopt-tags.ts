import { type FactIndex, type Field, fieldKey } from "../facts/fact-index.js";
import { type Topic, topicOf } from "./vocabulary.js";

const TAGGED_TOPICS: readonly Topic[] = ["color", "size", "material"];
const ENTRIES_PER_PAUSE = 512;

/**
 * A shop often has a colour option on some products and only a "Blue" tag on others. So that one question
 * reaches both, a product without a colour, size or material takes it from the tags that name one.
 */
export function* adoptTags({ catalog, fields, entries }: FactIndex): Generator<void, void> {
  const tags = fields.get(fieldKey("tag"))?.facts;
  if (!tags?.size || !catalog.data.deriveQuestions) return;
  const attributes = [...fields.values()].filter(({ kind }) => kind === "attribute");
  for (const topic of TAGGED_TOPICS) {
    const rivals = attributes.filter(({ code }) => topicOf(catalog.attributeName(code)) === topic);
    const field: Field | undefined = rivals.toSorted((a, b) => b.productCount - a.productCount)[0];
    if (!field) continue;
    let seen = 0;
    for (const entry of entries.values()) {
      if (++seen % ENTRIES_PER_PAUSE === 0) yield;
      if (rivals.some(({ code }) => Object.hasOwn(entry.product.attributes, code))) continue;
      for (const tag of entry.facts.filter((fact) => tags.get(fact.key) === fact)) {
        const fact = field.facts.get(tag.key);
        if (!fact) continue;
        fact.entries.push(entry);
        entry.facts.push(fact);
      }
    }
  }
}
