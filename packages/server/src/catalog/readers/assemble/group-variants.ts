import type { Draft, Fact, Reading } from "../draft.js";
import type { Offer } from "../values/prices.js";
import { webUrl } from "./urls.js";

/** A row of a flat file, which is a product or one variant of a product. */
export interface Listing extends Draft {
  /** The SKU or id of its product's own row, or a group's id that has no row. Empty for a product. */
  parent: string;
  visible: boolean;
  offer: Offer;
}

function commonStart(texts: readonly string[]): string {
  let start = texts[0] ?? "";
  for (const text of texts) {
    let length = 0;
    while (length < start.length && start[length] === text[length]) length++;
    start = start.slice(0, length);
  }
  return start;
}

/** "Tee - Red / S" and "Tee - Blue / M" are a "Tee". */
function sharedName(members: readonly Listing[], first: Listing): string {
  const names = members.map(({ name }) => name).filter(Boolean);
  const start = commonStart(names);
  if (names.every((name) => name === start)) return start;
  const endsAtWord = names.every((name) => !/[\p{L}\p{N}]/u.test(name[start.length] ?? ""));
  const words = (endsAtWord ? start : start.replace(/[\p{L}\p{N}]+$/u, "")).replace(
    / [-–|(] ?[^-–|(]*[/,] ?$/,
    "",
  );
  const name = words.replace(/[\s,:/|(–-]+$/, "").replace(/,? (in|size|colou?r)$/i, "");
  return name.length * 2 >= first.name.length || / [-–|(]|,/.test(start) ? name || first.name : first.name;
}

/** The page that the variants share, or else one variant's with the others as aliases. */
function sharedUrl(members: readonly Listing[], first: Listing): Pick<Draft, "url" | "aliases"> {
  const urls = [...new Set(members.flatMap(({ url }) => webUrl(url ?? "") ?? []))].sort();
  if (urls.length < 2) return { url: first.url || urls[0] };
  const [pages, queries] = [
    new Set(urls.map((url) => url.replace(/[?#].*/, ""))),
    urls.map((url) => /\?([^#]*)/.exec(url)?.[1]?.split("&") ?? []),
  ];
  const shared = queries[0]?.filter((parameter) => queries.every((query) => query.includes(parameter))) ?? [];
  const [page = ""] = pages;
  const needsQuery = shared.length === 0 && /^(https?:\/\/[^/]*)?\/?$|\.(php|aspx?)$/.test(page);
  if (pages.size > 1 || needsQuery) return { url: first.url || urls[0], aliases: urls };
  return { url: shared.length > 0 ? `${page}?${shared.join("&")}` : page };
}

/** What differs between the variants is an option. The rest is true of the product. */
function merge(key: string, head: Listing | undefined, members: readonly Listing[]): Draft {
  const first = members.reduce((least, next) => (next.key < least.key ? next : least));
  const values = new Map<string, Set<string>>();
  const lists = new Set<string>();
  for (const { facts } of members) {
    for (const [index, [name, value]] of facts.entries()) {
      values.set(name, (values.get(name) ?? new Set<string>()).add(value));
      if (facts[index - 1]?.[0] === name) lists.add(name);
    }
  }
  const isOption = ([name]: Fact): boolean =>
    !lists.has(name) && ((values.get(name)?.size ?? 0) > 1 || /^(colou?r|size)$/i.test(name));
  const described = members.find(({ description }) => description);
  return {
    ...(head ?? {
      ...first,
      key,
      sku: key,
      externalId: undefined,
      name: sharedName(members, first),
      ...sharedUrl(members, first),
    }),
    description: (head ?? first).description || (described?.description ?? ""),
    facts: [...(head?.facts ?? []), ...members.flatMap(({ facts }) => facts)].filter(
      (fact) => !isOption(fact),
    ),
    variants: members.map(({ sku, facts, offer, inStock, externalId }) => ({
      sku,
      options: facts.filter(isOption),
      offer,
      inStock,
      externalId,
    })),
  };
}

/** Makes products of a flat file's rows. */
export async function groupVariants(listings: readonly Listing[], reading: Reading): Promise<Draft[]> {
  const { pace, warnings } = reading;
  const heads = new Map<string, Listing>();
  const keysById = new Map<string, string>();
  const groups = new Map<string, Listing[]>();
  const seen = new Set<string>();
  const children: Listing[] = [];
  await pace.each(listings, (listing) => {
    const { key, sku, parent, row, externalId } = listing;
    const known = parent ? sku && seen.has(sku) : heads.has(key);
    if (known)
      warnings.add(
        `skipped, because an earlier row has this ${sku ? "SKU or id" : "name or URL and neither has a SKU"}.`,
        row,
        key,
      );
    else if (parent) {
      seen.add(sku);
      children.push(listing);
    } else {
      heads.set(key, listing);
      if (externalId && externalId !== key) keysById.set(externalId, key);
    }
  });
  await pace.each(children, (child) => {
    const key = heads.has(child.parent) ? child.parent : (keysById.get(child.parent) ?? child.parent);
    if (!child.visible || heads.get(key)?.visible === false) return reading.hidden(child.row);
    const members = groups.get(key) ?? [];
    groups.set(key, members);
    members.push(child);
  });
  const drafts: Draft[] = [];
  await pace.each(heads.values(), (head) => {
    const members = groups.get(head.key);
    groups.delete(head.key);
    if (head.visible) drafts.push(members ? merge(head.key, head, members) : head);
    else reading.hidden(head.row);
  });
  await pace.each(groups, ([key, members]) => {
    // A group of one is just that product, and keeps its id when a second variant comes.
    const [only] = members;
    const draft = only && members.length === 1 ? { ...only, key } : merge(key, undefined, members);
    if (draft.name) drafts.push({ ...draft, row: members[0]?.row ?? draft.row });
    else
      for (const { row } of members)
        warnings.add("skipped, because it has no name and its parent is not in the file.", row, key);
  });
  return drafts.sort((a, b) => a.row - b.row);
}
