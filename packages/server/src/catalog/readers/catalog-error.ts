/** A file cannot be read as it stands. The message names the file, the row if there is one, and the cause. */
export class CatalogError extends Error {
  override readonly name = "CatalogError";

  constructor(file: string, cause: string, row?: number) {
    super(`${file}${row === undefined ? "" : `, row ${row}`}: ${cause}`);
  }
}

/** A value from a file, short enough for a message and with no control characters for a terminal to obey. */
export function quoted(value: string): string {
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value).replace(/\p{Cc}/gu, "?");
}
