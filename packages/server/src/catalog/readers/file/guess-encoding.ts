const SAMPLE_BYTES = 64 * 1024;
const AROUND_HIGH_BYTES = /[a-z]?[\x80-\xff][\x80-\xffa-z]*/gi;

/**
 * Bytes that stand inside words in one encoding, and that Windows-1252 would show as signs or as letters which
 * no language puts there. With each is the share of all high bytes that it must reach.
 */
const TELLS: readonly (readonly [encoding: string, tell: RegExp, share: number])[] = [
  ["windows-1251", /(?<=[\xc0-\xff]{2})[\xe0-\xff]/g, 0.4],
  ["macintosh", /(?<=[a-z])[\x87-\x8f\x90\x99\x9f](?=[a-z])/g, 0.25],
  ["windows-1250", /(?<=[a-zA-Z])[\xb3\xb9\xbe\xbf\xec\xf9](?=[a-z\x80-\xff])/g, 0.06],
];

/** Tells which one-byte encoding a file that is not UTF-8 is in, from its words that have a high byte. */
export class EncodingGuess {
  private sample = "";

  add(chunk: Buffer): void {
    if (this.sample.length < SAMPLE_BYTES)
      this.sample += ` ${chunk.toString("latin1").match(AROUND_HIGH_BYTES)?.join(" ") ?? ""}`;
  }

  get encoding(): string {
    const count = (pattern: RegExp): number => this.sample.match(pattern)?.length ?? 0;
    const high = count(/[\x80-\xff]/g);
    return TELLS.find(([, tell, share]) => count(tell) >= Math.max(2, high * share))?.[0] ?? "windows-1252";
  }
}
