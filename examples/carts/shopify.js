/**
 * Puts a card, or its `variant_match`, in a Shopify theme's cart. Resolves with false when the shopper
 * must choose on the product's page, and rejects with the shop's reason when it refuses.
 */
export async function addToCart(card, root = window.Shopify.routes.root) {
  // Shopify's product export has no variant ids, and its cart takes nothing else.
  const handle = new URL(card.url, location.href).pathname.split("/").filter(Boolean).pop();
  const lookup = await fetch(`${root}products/${handle}.js`);
  if (!lookup.ok) throw new Error(`The shop has no product "${handle}"`);
  const { variants } = await lookup.json();

  // SKUs may be missing or repeated, so the options decide when the SKU does not.
  const match = card.variant_match;
  const plain = (text) => text.toLowerCase().replace(/[\s_-]+/g, "");
  const wanted = Object.values(match?.options ?? {}).map(plain);
  const bySku = variants.filter(({ sku }) => match && sku === match.sku);
  const byOptions = variants.filter(({ options }) =>
    wanted.every((it, place) => it === plain(options[place] ?? "")),
  );
  const found = bySku.length === 1 ? bySku : byOptions;
  if (found.length !== 1) return false;

  const response = await fetch(`${root}cart/add.js`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ items: [{ id: found[0].id, quantity: 1 }] }),
  });
  if (!response.ok) throw new Error((await response.json()).description);
  return true;
}
