import type { Category } from "../../model.js";
import type { NativeCatalog, NativeCategory } from "./catalog-schema.js";
import { listOf, textOf } from "./fields.js";
import type { Problems } from "./problems.js";
import { nameKey, References, type Unique, withIds } from "./references.js";

export function slug(name: string): string {
  return name
    .normalize("NFKD")
    .replace(/[\u0300-\u036f'’]/g, "")
    .normalize("NFC")
    .toLowerCase()
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean)
    .join("-");
}

/** The names from the top category down to each one. A cycle stops the walk. */
function namePaths(categories: readonly Category[]): Map<number, string[]> {
  const byId = new Map(categories.map((category) => [category.id, category]));
  return new Map(
    categories.map((category) => {
      const chain = new Set([category]);
      for (const { parentId } of chain) {
        const parent = parentId === null ? undefined : byId.get(parentId);
        if (parent) chain.add(parent);
      }
      return [category.id, [...chain].map(({ name }) => name).reverse()];
    }),
  );
}

/** Finds categories by id, URL, "Parent > Child" or name. A top category's path wins over a deeper one's name. */
export function categoryReferences(categories: readonly Category[], problems: Problems): References {
  const references = new References("category", problems);
  const paths = new Map([...namePaths(categories)].map(([id, names]) => [id, nameKey(names.join(">"))]));
  const taken = new Set(paths.values());
  for (const { id, name, url, aliases } of categories) {
    references.add(id, paths.get(id), taken.has(nameKey(name)) ? null : name, url, ...aliases);
  }
  return references;
}

/** The categories that products name, with each one's parent. */
function impliedCategories(document: NativeCatalog): {
  entries: NativeCategory[];
  parents: (number | null)[];
} {
  const indexes = new Map<string, number>();
  const entries: NativeCategory[] = [];
  const parents: (number | null)[] = [];
  for (const reference of document.products.flatMap((product) => listOf(product.categories))) {
    let parent: number | null = null;
    let path = "";
    for (const name of String(reference).split(">")) {
      if (name.trim() === "") continue;
      path = nameKey(path ? `${path}>${name}` : name);
      if (!indexes.has(path)) {
        indexes.set(path, entries.length);
        entries.push({ name, parent: parent === null ? null : path });
        parents.push(parent);
      }
      parent = indexes.get(path) ?? null;
    }
  }
  return { entries, parents };
}

function reportCycles(categories: readonly Category[], problems: Problems): void {
  const byId = new Map(categories.map((category) => [category.id, category]));
  const cleared = new Set<Category>();
  for (const start of categories) {
    const chain = new Set<Category>();
    let category: Category | undefined = start;
    while (category && !cleared.has(category) && !chain.has(category)) {
      chain.add(category);
      category = category.parentId === null ? undefined : byId.get(category.parentId);
    }
    if (category && chain.has(category)) {
      const walked = [...chain];
      const names = [...walked.slice(walked.indexOf(category)), category].map(({ name }) => name);
      problems.error(
        ["categories", categories.indexOf(category), "parent"],
        `makes a cycle: ${names.join(" → ")}`,
      );
    }
    for (const visited of chain) cleared.add(visited);
  }
}

export function readCategories(
  document: NativeCatalog,
  urls: Unique<string>,
  problems: Problems,
): Category[] {
  const implied = document.categories ? null : impliedCategories(document);
  const entries = withIds(
    document.categories ?? implied?.entries ?? [],
    ({ name, parent }) => `category:${nameKey(`${parent ?? ""}>${name}`)}`,
    ["categories"],
    problems,
  );
  const parents = new References("category", problems);
  const tops = new Set(entries.filter(({ parent }) => !parent).map(({ name }) => nameKey(textOf(name))));
  for (const { id, name, url, parent } of entries) {
    const shadowed = parent && tops.has(nameKey(textOf(name)));
    parents.add(id, shadowed ? null : textOf(name), url, parent ? `${parent}>${name}` : null);
  }
  const categories = entries.map(({ id, name, url, aliases, parent }, index): Category => {
    const declared = !implied && parent ? parents.one(parent, ["categories", index, "parent"]) : null;
    const parentId = declared ?? entries[implied?.parents[index] ?? -1]?.id ?? null;
    return { id, name: textOf(name), url: url?.trim() ?? "", aliases: listOf(aliases), parentId };
  });
  reportCycles(categories, problems);
  const paths = namePaths(categories);
  categories.forEach((category, index) => {
    if (!category.url) {
      const path = (paths.get(category.id) ?? []).map((name) => slug(name) || category.id).join("/");
      category.url = urls.has(`/${path}/`) ? `/${path}-${category.id}/` : `/${path}/`;
    }
    urls.claim(category.url, ["categories", index, "url"]);
    for (const alias of category.aliases) urls.claim(alias, ["categories", index, "aliases"]);
  });
  return categories;
}
