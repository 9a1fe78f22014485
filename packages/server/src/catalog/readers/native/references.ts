import { stableId } from "../../stable-id.js";
import { type Path, type Problems, placeOf, shown } from "./problems.js";

/** Names match whatever their case, and the spaces around `>` in a category's path. */
export function nameKey(name: string): string {
  return name
    .normalize("NFC")
    .toLowerCase()
    .split(">")
    .map((part) => part.trim())
    .join(" > ");
}

/** Reports the second use of a value that must be unique. */
export class Unique<Value> {
  private readonly places = new Map<Value, Path>();

  constructor(private readonly problems: Problems) {}

  claim(value: Value, path: Path): void {
    const first = this.places.get(value);
    if (first) this.problems.error(path, `repeats ${shown(value)}, which ${placeOf(first)} has`);
    else this.places.set(value, path);
  }

  has(value: Value): boolean {
    return this.places.has(value);
  }
}

/** Gives each entry its own id or one derived from its key, the same whatever the order of the list. */
export function withIds<Entry extends { id?: number | null | undefined }>(
  entries: readonly Entry[],
  keyOf: (entry: Entry, index: number) => string,
  list: Path,
  problems: Problems,
): (Entry & { id: number })[] {
  const taken = new Unique<number>(problems);
  const result = entries.map((entry, index) => {
    if (entry.id) taken.claim(entry.id, [...list, index, "id"]);
    return { ...entry, id: entry.id ?? 0 };
  });
  const unnumbered = result.flatMap((entry, index) =>
    entry.id ? [] : [{ entry, key: keyOf(entry, index) }],
  );
  unnumbered.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  const nextSalt = new Map<string, number>();
  for (const { entry, key } of unnumbered) {
    let salt = nextSalt.get(key) ?? 0;
    do entry.id = stableId(salt++ === 0 ? key : `${key}#${salt}`);
    while (taken.has(entry.id));
    if (salt > 1) nextSalt.set(key, salt);
    taken.claim(entry.id, list);
  }
  return result;
}

/** Finds the entries of one kind by id or by name. */
export class References {
  private readonly ids = new Set<number>();
  private readonly names = new Map<string, Set<number>>();

  constructor(
    private readonly kind: string,
    private readonly problems: Problems,
  ) {}

  add(id: number, ...names: (string | null | undefined)[]): void {
    this.ids.add(id);
    for (const name of names) {
      if (name) this.names.set(nameKey(name), (this.names.get(nameKey(name)) ?? new Set<number>()).add(id));
    }
  }

  /** Every entry of that id or name. YAML cannot tell the name 911 from an id, so a number may be either. */
  all(reference: number | string, path: Path): number[] {
    if (typeof reference === "number" && this.ids.has(reference)) return [reference];
    const found = this.names.get(nameKey(String(reference)));
    if (!found)
      this.problems.error(path, `refers to the ${this.kind} ${shown(reference)}, which does not exist`);
    return [...(found ?? [])];
  }

  one(reference: number | string, path: Path): number | null {
    const found = this.all(reference, path);
    if (found.length > 1) {
      this.problems.error(path, `is ambiguous: more than one ${this.kind} is called ${shown(reference)}`);
    }
    return found[0] ?? null;
  }

  /** Resolves a field that holds one reference or a list. With `shared`, a name may stand for several entries. */
  list(
    field: number | string | (number | string)[] | null | undefined,
    path: Path,
    shared = false,
  ): number[] {
    if (field === null || field === undefined) return [];
    const resolve = (reference: number | string, at: Path): number[] | number =>
      shared ? this.all(reference, at) : (this.one(reference, at) ?? []);
    const found = Array.isArray(field)
      ? field.flatMap((reference, index) => resolve(reference, [...path, index]))
      : [resolve(field, path)].flat();
    return [...new Set(found)];
  }
}
