import type { Catalog } from "../../catalog/catalog.js";
import type { Product } from "../../catalog/model.js";
import { fold } from "../text/fold.js";
import { BREAK, tokenize, withoutUnit } from "../text/tokenize.js";
import type { Vocabulary } from "./vocabulary.js";

const COLOR = /\b(colou?rs?|couleurs?|kolor(ze|y)?|barv[aey]|farben?|colore)\b/;
const SIZE = /\b(sizes?|tailles?|pointure|rozmiar(ze|y)?|velikosti?|grosse|talla|taglia)\b/;
const SIZE_NAMES = new Map([
  ["extra small", "xs"],
  ["x small", "xs"],
  ["small", "s"],
  ["medium", "m"],
  ["large", "l"],
  ["extra large", "xl"],
  ["x large", "xl"],
  ["xx large", "xxl"],
  ["2 xl", "xxl"],
]);

export type OptionKind = "color" | "size";

/** The catalog's own spellings of one colour or size, by attribute code. */
export type Spellings = ReadonlyMap<string, ReadonlySet<string>>;

/** The option that a folded word or attribute name stands for. */
export function optionKind(text: string): OptionKind | null {
  return COLOR.test(text) ? "color" : SIZE.test(text) ? "size" : null;
}

/** The colours and sizes that a catalog offers. A shopper who names one means it as a condition. */
export class OptionValues {
  private readonly kinds = new Map<string, OptionKind | null>();
  private readonly seen = new Set<string>();
  private readonly spellings = new Map<string, Map<string, Set<string>>>();
  private readonly wholeValues = new Set<string>();
  private readonly offered = new Set<OptionKind>();

  constructor(
    private readonly catalog: Catalog,
    private readonly vocabulary: Vocabulary,
  ) {}

  add(product: Product): void {
    for (const [code, values] of Object.entries(product.attributes)) {
      if (!this.kinds.has(code)) {
        const name = `${code} ${this.catalog.attributeName(code)}`.replaceAll("_", " ");
        this.kinds.set(code, optionKind(fold(name)));
      }
      const kind = this.kinds.get(code);
      if (kind) for (const value of values) this.addValue(kind, code, value);
    }
  }

  offers(kind: OptionKind): boolean {
    return this.offered.has(kind);
  }

  /** Whether the words are a value in their own right: "blue", but not the "matte" of "Matte Blue". */
  isValue(kind: OptionKind, tokens: readonly string[]): boolean {
    return this.wholeValues.has(this.key(kind, tokens));
  }

  /** Every value that has these words: "blue" finds "Blue", "Matte Blue" and "Black/Blue". */
  find(kind: OptionKind, tokens: readonly string[]): Spellings | undefined {
    return this.spellings.get(this.key(kind, tokens));
  }

  private key(kind: OptionKind, tokens: readonly string[]): string {
    const size = kind === "size" ? SIZE_NAMES.get(tokens.join(" ")) : undefined;
    const stems = tokens.map((token) => this.vocabulary.stem(token === "grey" ? "gray" : token));
    return `${kind} ${size ?? stems.join(" ")}`;
  }

  private addValue(kind: OptionKind, code: string, value: string): void {
    if (this.seen.has(`${code}\n${value}`)) return;
    this.seen.add(`${code}\n${value}`);
    this.offered.add(kind);
    for (const part of value.split(/(?<!\d)\/|[,&(]| - /)) {
      const tokens = tokenize(part).filter((token) => token !== BREAK);
      this.wholeValues.add(this.key(kind, tokens));
      // The "large" of "X-Large" is another size.
      const pieces = SIZE_NAMES.has(tokens.join(" "))
        ? []
        : tokens.flatMap((token) => [[token], [withoutUnit(token)]]);
      for (const words of [tokens, ...pieces]) {
        const key = this.key(kind, words);
        const byCode = this.spellings.get(key) ?? new Map<string, Set<string>>();
        this.spellings.set(key, byCode.set(code, (byCode.get(code) ?? new Set<string>()).add(value)));
      }
    }
  }
}
