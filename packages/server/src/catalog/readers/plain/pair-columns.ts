import type { Fact, Reading } from "../draft.js";
import type { Row, Table } from "../table/read-table.js";
import { label, labels } from "../values/plain-text.js";

const PAIR = /^(?:product)?(option|attribute|variation|property|spec|specification)(\D*)(\d+)(\D*)$/;
/** Wix's sections of prose, and its fields that a shopper fills in. */
const FORM_FIELDS = /^(additionalinfo|customtext|modifier)\D+\d+$/;
const SWATCH = /(#[\da-f]{3,8}|rgb\([\d, ]+\)):/gi;

/** Reads numbered columns such as "Option Name 1" and "Option Value 1", of which one names the other. */
export class PairColumns {
  readonly used: number[];
  private readonly pairs: { name: number; values: number; isOption: boolean }[] = [];

  constructor(
    { keys }: Table,
    private readonly reading: Reading,
  ) {
    const parts = keys.map((key) => {
      const [, family, before, number, after] = PAIR.exec(key) ?? [];
      return { pair: family ? `${family}${number}` : "", role: `${before}${after}` };
    });
    const complete = new Set<string>();
    for (const [name, { pair, role }] of parts.entries()) {
      const values = parts.findIndex(
        (other) => other.pair === pair && /^(values?|description|choices)$/.test(other.role),
      );
      if (role !== "name" || values < 0) continue;
      complete.add(pair);
      this.pairs.push({ name, values, isOption: /^(option|variation)/.test(pair) });
    }
    this.used = parts.flatMap(({ pair }, column) =>
      complete.has(pair) || FORM_FIELDS.test(keys[column] ?? "") ? [column] : [],
    );
  }

  hasOptions(row: Row): boolean {
    return this.pairs.some(({ values, isOption }) => isOption && row.get(values));
  }

  /** A variant may leave the names to `head`, its product's row. */
  factsOf(row: Row, head: Row = row): Fact[] {
    return this.pairs.flatMap(({ name, values, isOption }) => {
      const field = row.get(name) || head.get(name);
      const list = labels(label(row.get(values).replace(SWATCH, "")), /[;|]|(?<!\d),|,(?!\d)/);
      return field ? this.reading.facts(field, list, isOption ? "shown" : "unknown") : [];
    });
  }
}
