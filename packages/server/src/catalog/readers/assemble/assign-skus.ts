import type { Draft, Reading } from "../draft.js";

/** A unique SKU for each product. Of those that share one, the first by key keeps it, whatever the row order. */
export async function assignSkus(
  drafts: readonly Draft[],
  { pace, warnings }: Reading,
): Promise<(draft: Draft) => string> {
  const owners = new Map<string, Draft>();
  const displaced: Draft[] = [];
  await pace.each(drafts, (draft) => {
    const sku = draft.sku || draft.key;
    const rival = owners.get(sku);
    if (!rival || draft.key < rival.key) owners.set(sku, draft);
    if (rival) displaced.push(draft.key < rival.key ? rival : draft);
  });
  const substitutes = new Map<Draft, string>();
  await pace.each(
    displaced.sort((a, b) => (a.key < b.key ? -1 : 1)),
    (draft) => {
      let sku = draft.variants.find((variant) => variant.sku && !owners.has(variant.sku))?.sku ?? draft.key;
      while (owners.has(sku)) sku += "~";
      owners.set(sku, draft);
      substitutes.set(draft, sku);
      warnings.add(
        "another product has this SKU, so this one goes by a variant's SKU or its own handle or id.",
        draft.row,
        draft.sku,
      );
    },
  );
  return (draft) => substitutes.get(draft) ?? (draft.sku || draft.key);
}
