import type { Fact, Reading } from "../draft.js";
import type { Row, Table } from "../table/read-table.js";
import { flag, looseNumber, yesOrNo } from "../values/flags.js";
import { label, labels } from "../values/plain-text.js";
import { cell } from "./columns.js";

interface Column {
  index: number;
  header: string;
  /** Its cells so far, for as long as all of them are yes or no in some spelling. */
  switches: { facts: Fact[]; text: string }[] | null;
}

function isSwitch(text: string): boolean {
  return [0, 1].includes(looseNumber(text)) || /^[ynx]$/i.test(text) || yesOrNo(text) !== null;
}

/** Reads a table's other columns as attributes. Only a whole column shows whether its 1 means one or yes. */
export class ExtraColumns {
  private readonly columns: Column[];

  constructor(
    table: Table,
    indexes: readonly number[],
    private readonly reading: Reading,
  ) {
    this.columns = indexes.map((index) => ({ index, header: table.headers[index] ?? "", switches: [] }));
  }

  /** The list is complete only after `settle`. */
  factsOf(row: Row): Fact[] {
    const facts: Fact[] = [];
    for (const column of this.columns) {
      const text = cell(row, column.index);
      if (!text) continue;
      if (column.switches && isSwitch(text)) {
        column.switches.push({ facts, text });
        continue;
      }
      for (const earlier of column.switches ?? []) this.add(earlier.facts, column, earlier.text);
      column.switches = null;
      this.add(facts, column, text);
    }
    return facts;
  }

  async settle(): Promise<void> {
    for (const column of this.columns) {
      const cells = column.switches ?? [];
      // A column of nothing but ones may as well be a count.
      const isCount =
        cells.every(({ text }) => looseNumber(text) === 1) && !/^(is|has)[ _]|\?$/i.test(column.header);
      await this.reading.pace.each(cells, ({ facts, text }) =>
        this.add(facts, column, isCount ? text : flag(text) ? "Yes" : "No"),
      );
    }
  }

  private add(facts: Fact[], { header }: Column, text: string): void {
    // The commas of a long cell are punctuation, not a list.
    const values = labels(label(text), text.length > 80 ? "|" : /[|;]|, /);
    facts.push(...this.reading.facts(header, values, "unknown"));
  }
}
