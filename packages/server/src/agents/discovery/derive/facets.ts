import { stableId } from "../../../catalog/stable-id.js";
import { type Fact, type FactIndex, type Field, fieldKey } from "../facts/fact-index.js";
import { factKey } from "../facts/spelling.js";
import type { Names } from "../names/index-names.js";
import { type Scale, scaleOf } from "./measures.js";
import { categoryIdsOf, mergeTwinCategories } from "./twin-categories.js";
import {
  isBookkeeping,
  isCatchAll,
  isColor,
  isFlagValue,
  isPromotion,
  isQuality,
  isReadable,
  isShowcase,
  plainWords,
  type Topic,
  topicOf,
} from "./vocabulary.js";

/** Something that a shop assistant could ask about, with the values that may be offered. */
export interface Facet {
  /** The question's id. It depends only on what is asked about. */
  readonly id: number;
  readonly field: Field;
  readonly topic: Topic;
  /** The attribute's name. Null for tags and the other fields that are no attributes. */
  readonly name: string | null;
  /** For the subcategories of a category, that category. They are asked once every product in play is in it. */
  readonly parent: Fact | null;
  /** Set for a numeric attribute, which can be asked in bands. */
  readonly scale?: Scale | null;
  /** By answer id. */
  readonly answers: Map<number, Fact>;
}

export interface Facets {
  readonly byId: ReadonlyMap<number, Facet>;
  /** Only of the facts that may be offered. */
  readonly byFact: ReadonlyMap<Fact, Facet>;
  readonly names: Names;
  /** Names may be asked about several times, and each time needs an id of its own. */
  readonly nameRounds: readonly Facet[];
}

export const PRICE_QUESTION_ID = stableId("question:price");
export const NO_PREFERENCE_ID = stableId("answer:no-preference");

const NAME_ROUNDS = 3;
const FACTS_PER_PAUSE = 256;
/** With this many products, a field whose values hardly repeat is an identifier or a measurement. */
const ENOUGH_TO_TELL = 12;
const NEARLY_UNIQUE = 0.8;

export function answerId({ kind, code }: Field, fact: Fact): number {
  return stableId(
    `answer:${fieldKey(kind, code)}:${kind === "category" ? categoryIdsOf(fact)[0] : fact.key}`,
  );
}

/** The topic of an attribute, or null if a shopper would not be asked about it. */
function attributeTopic(field: Field, name: string): Topic | null {
  const topic = topicOf(name);
  if (topic !== "other" && topic !== "model") return topic;
  if (name.endsWith("?")) return topic;
  if (isPromotion(name) || isBookkeeping(name) || isPromotion(field.code)) return null;
  const { facts, productCount, isOption } = field;
  if (facts.size <= 4 && [...facts.values()].every(({ label }) => isFlagValue(label)))
    return isQuality(name) ? "flag" : null;
  const isUnique = productCount >= ENOUGH_TO_TELL && facts.size > productCount * NEARLY_UNIQUE;
  return isUnique && !isOption && !scaleOf(field, name, topic) ? null : topic;
}

const singular = ({ label }: Fact): string => factKey(plainWords(label));

class FacetList implements Facets {
  readonly byId = new Map<number, Facet>();
  readonly byFact = new Map<Fact, Facet>();
  readonly nameRounds: Facet[] = [];

  constructor(readonly names: Names) {}

  *offerNames(field: Field): Generator<void, void> {
    const answers = new Map<number, Fact>();
    for (const fact of this.names.offered.keys()) {
      const id = answerId(field, fact);
      if (id === NO_PREFERENCE_ID || answers.has(id)) this.names.offered.delete(fact);
      else answers.set(id, fact);
      if (answers.size % FACTS_PER_PAUSE === 0) yield;
    }
    for (let round = 1; round <= NAME_ROUNDS; round++) {
      const id = stableId(`question:name:${round}`);
      const facet: Facet = { id, field, topic: "name", name: null, parent: null, answers };
      this.nameRounds.push(facet);
      this.byId.set(id, facet);
    }
  }

  offer(key: string, fact: Fact, shape: Omit<Facet, "id" | "answers">): void {
    const id = stableId(`question:${key}`);
    const facet = this.byId.get(id) ?? { ...shape, id, answers: new Map() };
    const answer = answerId(shape.field, fact);
    // Two keys may share an id. The first keeps it, and the other is never offered.
    if (id === PRICE_QUESTION_ID || facet.field !== shape.field) return;
    if (answer === NO_PREFERENCE_ID || facet.answers.has(answer)) return;
    facet.answers.set(answer, fact);
    this.byId.set(id, facet);
    this.byFact.set(fact, facet);
  }
}

/** Decides once, for the whole catalog, which facts make sense as answers. It yields to let its caller pause. */
export function* findFacets(index: FactIndex, names: Names): Generator<void, Facets> {
  const { catalog, fields } = index;
  const list = new FacetList(names);
  if (!catalog.data.deriveQuestions) return list;
  let seen = 0;
  /** The words that another field offers already, and that a tag would only repeat. */
  const meanings = new Set<string>();

  for (const [key, field] of fields) {
    if (field.kind === "name") yield* list.offerNames(field);
    if (field.kind === "tag" || field.kind === "name") continue;
    const name = field.kind === "attribute" ? catalog.attributeName(field.code) : null;
    const fixed = field.kind === "vendor" ? "brand" : field.kind === "useCase" ? "use" : "kind";
    const topic = name === null ? fixed : attributeTopic(field, name);
    if (!topic) continue;
    const scale = name === null ? null : scaleOf(field, name, topic);
    const isCategory = field.kind === "category";
    for (const fact of isCategory ? yield* mergeTwinCategories(index) : field.facts.values()) {
      if (++seen % FACTS_PER_PAUSE === 0) yield;
      const category = isCategory ? catalog.categoryById(categoryIdsOf(fact)[0] ?? 0) : undefined;
      if (!isReadable(fact.label) || (category && isShowcase(category))) continue;
      if (topic === "kind" && (isPromotion(fact.label) || isCatchAll(fact.label))) continue;
      meanings.add(singular(fact));
      if (!category) {
        list.offer(key, fact, { field, topic, name, parent: null, scale });
        continue;
      }
      const { parentId } = category;
      const parent = field.facts.get(String(parentId)) ?? null;
      list.offer(`${key}${parentId ?? ""}`, fact, { field, topic, name, parent });
    }
  }

  const field = fields.get(fieldKey("tag"));
  if (!field) return list;
  const hasColors = [...list.byId.values()].some(({ topic }) => topic === "color");
  for (const fact of field.facts.values()) {
    if (++seen % FACTS_PER_PAUSE === 0) yield;
    const { label } = fact;
    if (!isReadable(label) || /[:=|#]/.test(label) || isPromotion(label) || isBookkeeping(label)) continue;
    if (meanings.has(singular(fact))) continue;
    if (isColor(label)) {
      // With no colour attribute to adopt them, colour tags make a question of their own.
      if (!hasColors) list.offer("tag:color", fact, { field, topic: "color", name: null, parent: null });
    } else if (!isCatchAll(label) && /\p{L}{3}/u.test(label)) {
      list.offer("tag:", fact, { field, topic: "tag", name: null, parent: null });
    }
  }
  return list;
}
