import type { Reading } from "../draft.js";
import { headerKeys } from "../table/header-key.js";
import type { Row, Table } from "../table/read-table.js";
import { wordsOf } from "../values/attribute-name.js";
import { flag, looseNumber, statusFlag, stockFlag } from "../values/flags.js";
import { type Columns, cell, statusColumns } from "./columns.js";

/** Words that leave a header a status: "Show on website" is one, but "Bluetooth enabled" is not. */
const FILLERS = new Set(
  "is product item listing on in to at for from the web website site store shop storefront online catalog catalogue square status state flag yn y n".split(
    " ",
  ),
);
const SHOWING = headerKeys(
  "status|publish|published|publication|active|enabled|visible|visibility|show|shown|listed|public|live|sichtbar|zichtbaar|visibile|visível|widoczny|aktywny|gepubliceerd|pubblicato|активен",
);
const HIDING = headerKeys(
  "hidden|hide|draft|archived|deleted|disabled|inactive|discontinued|private|unpublished|unlisted|not visible|internal only|versteckt|inaktiv|Entwurf|oculto|masqué|brouillon",
);

function columnsAbout({ headers }: Table, subjects: readonly string[]): number[] {
  return headers.flatMap((header, column) => {
    const words = wordsOf(header);
    const subject = words.filter((word) => !FILLERS.has(word)).join("") || words.at(-1) || "";
    return subjects.includes(subject) ? [column] : [];
  });
}

/** Tells whether shoppers may see a row. Any one column can hide it. */
export class Visibility {
  private readonly statuses: number[];
  /** These only may be statuses, so a value that is not understood hides nothing. */
  private readonly showing: number[];
  private readonly hiding: number[];

  constructor(
    table: Table,
    columns: Columns,
    private readonly reading: Reading,
  ) {
    const isMapped = reading.settings.columns?.status !== undefined;
    this.hiding = columnsAbout(table, HIDING);
    this.showing = isMapped ? [] : columnsAbout(table, SHOWING);
    this.statuses = [...new Set([columns.status, ...(isMapped ? [] : statusColumns(table.keys))])].filter(
      (column) => !this.hiding.includes(column),
    );
  }

  get used(): number[] {
    return [...this.statuses, ...this.showing, ...this.hiding];
  }

  shows(row: Row): boolean {
    return (
      this.statuses.every((column) => this.isShown(row, cell(row, column))) &&
      this.showing.every((column) => statusFlag(row.get(column)) !== false) &&
      !this.hiding.some((column) => flag(row.get(column)))
    );
  }

  private isShown(row: Row, text: string): boolean {
    // A book's "Published" is a date.
    if (!text || /\d{4}|\d\/\d/.test(text)) return true;
    // Each shop system has its own meaning for a status of 2.
    const shown =
      looseNumber(text) > 1 ? null : (statusFlag(text) ?? (stockFlag(text) === null ? null : true));
    if (shown === null)
      this.reading.warnings.add(
        'this status is not known, so the product counts as hidden. Write "active" to show it.',
        row.number,
        text,
      );
    return shown === true;
  }
}
