/** The keys and indexes that lead to a value in a document. */
export type Path = readonly PropertyKey[];

/** Where a document came from. */
export interface Source {
  name: string;
  /** Only a text file has lines. */
  lineOf?(path: Path): number | null;
}

const MAX_SHOWN = 20;

export function placeOf(path: Path): string {
  return path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key).slice(0, 60)}`))
    .join("")
    .replace(/^\./, "");
}

export function shown(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "a mapping";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : String(value);
}

/** Collects what is wrong with a document, so that its author can fix it all in one go. */
export class Problems {
  readonly warnings: string[] = [];
  private readonly errors: string[] = [];
  private errorCount = 0;
  private warningCount = 0;

  constructor(private readonly source: Source) {}

  error(path: Path, message: string): void {
    if (this.errorCount++ < MAX_SHOWN) this.errors.push(this.located(path, message));
  }

  warn(path: Path, message: string): void {
    if (this.warningCount++ < MAX_SHOWN) this.warnings.push(this.located(path, message));
    else this.warnings[MAX_SHOWN] = `${this.source.name}: and ${this.warningCount - MAX_SHOWN} more warnings`;
  }

  failure(): Error {
    const more = this.errorCount - this.errors.length;
    return new Error([...this.errors, ...(more > 0 ? [`and ${more} more problems`] : [])].join("\n"));
  }

  throwIfAny(): void {
    if (this.errorCount > 0) throw this.failure();
  }

  private located(path: Path, message: string): string {
    const line = this.source.lineOf?.(path);
    const file = line ? `${this.source.name}, line ${line}` : this.source.name;
    return `${file}: ${placeOf(path) || "the document"} ${message}`;
  }
}
