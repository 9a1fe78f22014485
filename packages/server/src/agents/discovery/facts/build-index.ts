import type { Catalog } from "../../../catalog/catalog.js";
import type { Product } from "../../../catalog/model.js";
import { stableId } from "../../../catalog/stable-id.js";
import {
  type Entry,
  type Fact,
  type FactIndex,
  type Field,
  type FieldKind,
  fieldKey,
  leadingNumber,
  SUITED_SCORE,
} from "./fact-index.js";
import { factKey } from "./spelling.js";
import { UnitSet } from "./unit-set.js";

const UNITS_PER_PAUSE = 256;
const POSITIONS = 2 ** 22;
const NO_FACTS: readonly Fact[] = [];
const PRIOR = { rating: 3.5, reviews: 3 };

class Fields {
  readonly byKey = new Map<string, Field>();
  private readonly keys = new Map<string, string>();

  field(kind: FieldKind, code = ""): Field {
    const key = fieldKey(kind, code);
    let field = this.byKey.get(key);
    if (!field) {
      field = { kind, code, facts: new Map(), productCount: 0, isOption: false };
      this.byKey.set(key, field);
    }
    return field;
  }

  fact(field: Field, value: string, label: string = value): Fact {
    let key = this.keys.get(value);
    if (key === undefined) {
      key = factKey(value);
      this.keys.set(value, key);
    }
    let fact = field.facts.get(key);
    if (!fact) {
      fact = { key, label: label.trim(), number: leadingNumber(label), entries: [], units: [] };
      field.facts.set(key, fact);
    }
    return fact;
  }
}

function give(entry: Entry, fact: Fact): void {
  if (fact.entries.at(-1) === entry) return;
  fact.entries.push(entry);
  entry.facts.push(fact);
}

/** Indexes a product's own facts, and returns those of each of its variants. */
function indexProduct(entry: Entry, fields: Fields, catalog: Catalog): Fact[][] {
  const { product } = entry;
  const giveAll = (field: Field, values: readonly string[]): void => {
    if (values.length > 0) field.productCount++;
    for (const value of values) give(entry, fields.fact(field, value));
  };
  giveAll(fields.field("tag"), product.tags);
  giveAll(fields.field("vendor"), product.vendor ? [product.vendor] : []);
  giveAll(fields.field("type"), product.type ? [product.type] : []);
  const uses = product.useCases.filter(({ score }) => score >= SUITED_SCORE).map(({ name }) => name);
  giveAll(fields.field("useCase"), uses);
  for (const { id, name } of catalog.categoriesOf(product))
    give(entry, fields.fact(fields.field("category"), String(id), name));

  const attributes = new Map(Object.entries(product.attributes));
  const optionCodes = new Set(product.variants.flatMap((variant) => Object.keys(variant.options)));
  for (const [code, values] of attributes)
    if (!optionCodes.has(code)) giveAll(fields.field("attribute", code), values);
  const options = product.variants.map((): Fact[] => []);
  for (const code of optionCodes) {
    const field = fields.field("attribute", code);
    field.productCount++;
    field.isOption ||= product.variants.length > 1;
    product.variants.forEach((variant, offset) => {
      const own = Object.hasOwn(variant.options, code) ? variant.options[code] : undefined;
      // A variant that leaves an option open is sold in every value of it.
      for (const value of own ? [own] : (attributes.get(code) ?? [])) {
        const fact = fields.fact(field, value);
        fact.units.push(entry.start + offset);
        options[offset]?.push(fact);
      }
    });
  }
  return options;
}

function standingOf({ reviews }: Product): number {
  const count = reviews?.count ?? 0;
  return ((reviews?.average ?? 0) * count + PRIOR.rating * PRIOR.reviews) / (count + PRIOR.reviews);
}

/** Builds the index in short slices: the caller may let the event loop run at each yield. */
export function* buildIndex(catalog: Catalog): Generator<void, FactIndex> {
  const order = new Float64Array(catalog.products.length);
  let unitCount = 0;
  for (const [position, product] of catalog.products.entries()) {
    order[position] = stableId(product.sku) * POSITIONS + position;
    unitCount += product.variants.length || 1;
    if (position % 4096 === 4095) yield;
  }
  order.sort();
  yield;

  const fields = new Fields();
  const entries = new Map<Product, Entry>();
  const fitted: Entry[] = [];
  const owners: Entry[] = [];
  const options: (readonly Fact[])[] = [];
  const prices = new Float64Array(unitCount);
  const inStock = UnitSet.empty(unitCount);
  let pauseAt = UNITS_PER_PAUSE;
  for (const packed of order) {
    const product = catalog.products[packed % POSITIONS];
    if (!product) continue;
    const units = product.variants.length > 0 ? product.variants : [product];
    const start = owners.length;
    const entry = { product, start, end: start + units.length, facts: [], standing: standingOf(product) };
    entries.set(product, entry);
    if (product.interfaceIds.length > 0 || product.platformIds.length > 0) fitted.push(entry);
    const variantFacts = indexProduct(entry, fields, catalog);
    // Where only some variants lack a price, theirs is unknown: the product's is the lowest of the others.
    const shared = units.every(({ price }) => price === null) ? product.price : null;
    for (const [offset, unit] of units.entries()) {
      owners.push(entry);
      options.push(variantFacts[offset]?.slice() ?? NO_FACTS);
      prices[start + offset] = unit.price ?? shared ?? Number.NaN;
      if (unit.inStock && product.inStock) inStock.add(start + offset);
    }
    if (owners.length >= pauseAt) {
      pauseAt = owners.length + UNITS_PER_PAUSE;
      yield;
    }
  }
  const all = UnitSet.empty(unitCount);
  all.add(0, unitCount);
  return { catalog, entries, fitted, fields: fields.byKey, owners, options, prices, all, inStock };
}
