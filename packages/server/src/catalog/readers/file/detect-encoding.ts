import { isAscii } from "node:buffer";
import { CatalogError } from "../catalog-error.js";

const SAVE_AS_CSV = 'Save the sheet as "CSV UTF-8" and load that.';

const SIGNATURES: readonly (readonly [hex: string, cause: string])[] = [
  ["504b0304", `it is a workbook (.xlsx, .ods, .numbers) or a zip archive. ${SAVE_AS_CSV}`],
  ["d0cf11e0", `it is an Excel workbook (.xls). ${SAVE_AS_CSV}`],
  ["25504446", "it is a PDF document, not a product export."],
  ["fffe0000", "it is encoded as UTF-32. Save it as UTF-8."],
  ["0000feff", "it is encoded as UTF-32. Save it as UTF-8."],
];

function zeroShare(head: Buffer, offset: number): number {
  let zeros = 0;
  for (let index = offset; index < head.length; index += 2) if (head[index] === 0) zeros++;
  return zeros / (head.length / 2);
}

/** The encoding that a file's first bytes prove, or null. Refuses what is not text. */
export function markedEncoding(path: string, start: Buffer): string | null {
  const head = start.subarray(0, 1024);
  const hex = head.toString("hex", 0, 4);
  const refusal = SIGNATURES.find(([signature]) => signature === hex);
  if (refusal) throw new CatalogError(path, refusal[1]);
  if (hex.startsWith("efbbbf")) return "utf-8";
  if (hex.startsWith("fffe")) return "utf-16le";
  if (hex.startsWith("feff")) return "utf-16be";
  const [even, odd] = [zeroShare(head, 0), zeroShare(head, 1)];
  if (odd > 0.1 && even < odd / 10) return "utf-16le";
  if (even > 0.1 && odd < even / 10) return "utf-16be";
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > Math.max(1, head.length / 50)) throw new CatalogError(path, "it is not a text file.");
  return null;
}

/** The encoding that an XML declaration names, if this runtime knows it. */
export function declaredEncoding(start: Buffer): string | null {
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(start.toString("latin1", 0, 200))?.[1];
  return label && !/^utf/i.test(label) && isEncoding(label) ? label : null;
}

export function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** Counts evidence for and against UTF-8 over a whole file: its only accent may be in its last row. */
export class Utf8Evidence {
  valid = 0;
  invalid = 0;
  private readonly decoder = new TextDecoder();

  add(chunk: Buffer): void {
    if (isAscii(chunk)) return;
    const text = this.decoder.decode(chunk, { stream: true });
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 0xfffd) this.invalid++;
      else if (code > 0x7f) this.valid++;
    }
    // A replacement character that the file itself holds is sound UTF-8.
    for (let at = chunk.indexOf("\ufffd"); at >= 0; at = chunk.indexOf("\ufffd", at + 3)) this.invalid--;
  }

  end(): void {
    if (this.decoder.decode()) this.invalid++;
  }
}
