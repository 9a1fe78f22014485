import type { Category } from "../../model.js";
import type { Draft, Reading, Storefront } from "../draft.js";
import { label } from "../values/plain-text.js";
import { assignIds } from "./assign-ids.js";
import { fillPattern } from "./urls.js";
import { isBetter } from "./vocabulary.js";

const ALL = "";
const MAX_DEPTH = 12;
/** A tag on one product is a keyword, not a collection. */
const MIN_TAGGED = 2;

interface Node {
  name: string;
  parent: string | null;
}

export interface Categories {
  list: Category[];
  idsOf(draft: Draft): number[];
}

/** Builds the category tree. A category is known by its path of slugs, which is also what its URL shows. */
export async function buildCategories(
  drafts: readonly Draft[],
  storefront: Storefront,
  reading: Reading,
): Promise<Categories> {
  const nodes = new Map<string, Node>();
  const slugs = new Map<string, string>();
  const tagged = new Map<string, { name: string; count: number }>();
  const top = storefront.listsAll ? ALL : null;

  function slugOf(name: string): string {
    const found = slugs.get(name) ?? storefront.slug(name);
    slugs.set(name, found);
    return storefront.collections && found === "all" ? "" : found;
  }
  function keyOf(path: readonly string[]): string {
    return path.slice(0, MAX_DEPTH).map(slugOf).filter(Boolean).join("/");
  }

  await reading.pace.each(drafts, (draft) => {
    for (const path of draft.categories) {
      let parent = top;
      for (const text of path.slice(0, MAX_DEPTH).filter(slugOf)) {
        const key: string = parent ? `${parent}/${slugOf(text)}` : slugOf(text);
        const [name, rival] = [label(text), nodes.get(key)];
        if (!rival || (name !== rival.name && isBetter(name, rival.name))) nodes.set(key, { name, parent });
        parent = key;
      }
    }
    if (!storefront.collections) return;
    for (const [key, name] of new Map(draft.tags?.map((tag) => [slugOf(tag), tag]))) {
      const rival = tagged.get(key) ?? { name, count: 0 };
      if (key)
        tagged.set(key, { name: isBetter(name, rival.name) ? name : rival.name, count: rival.count + 1 });
    }
  });
  const types = new Set(nodes.keys());
  for (const [key, { name, count }] of tagged) {
    if (count >= MIN_TAGGED && !nodes.has(key)) nodes.set(key, { name, parent: null });
  }
  const hasAll = storefront.listsAll || nodes.size === 0 || reading.settings.urls?.all !== undefined;
  if (hasAll) nodes.set(ALL, { name: "All products", parent: null });

  const idOf = await assignIds("category", nodes.keys(), reading.pace);
  const { category: pattern = storefront.urls.category, all = storefront.urls.all } =
    reading.settings.urls ?? {};
  const list: Category[] = [];
  await reading.pace.each([...nodes.keys()].sort(), (key) => {
    const { name = "", parent = null } = nodes.get(key) ?? {};
    const aliases: string[] = [];
    if (storefront.collections && types.has(key))
      aliases.push(`/collections/types?q=${encodeURIComponent(name)}`);
    if (storefront.collections && tagged.has(key)) aliases.push(`/collections/all/${key}`);
    const url =
      key === ALL ? all : fillPattern(pattern, { path: key, slug: key.slice(key.lastIndexOf("/") + 1) });
    list.push({
      id: idOf(key),
      name,
      url,
      aliases,
      parentId: parent === null ? null : idOf(parent),
      ...(tagged.has(key) && !types.has(key) && { fromTag: true }),
    });
  });

  return {
    list,
    idsOf(draft) {
      const keys = draft.categories.map(keyOf).filter(Boolean);
      if (hasAll && (keys.length === 0 || !storefront.listsAll)) keys.push(ALL);
      if (storefront.collections)
        keys.push(...(draft.tags ?? []).map(slugOf).filter((key) => key && nodes.has(key)));
      return [...new Set(keys)].map(idOf);
    },
  };
}
