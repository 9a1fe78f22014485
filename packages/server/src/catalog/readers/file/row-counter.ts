const QUOTE = 0x22;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/**
 * Counts a table's rows far faster than a parser can, so that a file past the limit is refused at once.
 * Stray quotes make the count too low, so the parser counts again.
 */
export class RowCounter {
  rows = 0;
  private quoting = false;
  private filled = false;

  add(chunk: Buffer): void {
    let { rows, quoting, filled } = this;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      if (byte === QUOTE) quoting = !quoting;
      else if (byte !== LINE_FEED && byte !== CARRIAGE_RETURN) filled ||= byte !== 0;
      else if (filled && !quoting) {
        rows++;
        filled = false;
      }
    }
    Object.assign(this, { rows, quoting, filled });
  }
}
