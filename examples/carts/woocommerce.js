/**
 * Puts a card, or its `variant_match`, in WooCommerce's cart. Resolves with false when the shopper
 * must choose on the product's page, and rejects with the shop's reason when it refuses.
 */
export async function addToCart(card, api = "/wp-json/wc/store/v1") {
  const id = card.has_variants ? card.variant_match?.external_id : card.external_id;
  if (!id) return false;

  // A nonce in the page's HTML may come from a cache, so take a fresh one.
  const cart = await fetch(`${api}/cart`, { cache: "no-store" });
  const response = await fetch(`${api}/cart/add-item`, {
    method: "POST",
    headers: { "content-type": "application/json", nonce: cart.headers.get("nonce") },
    body: JSON.stringify({ id: Number(id), quantity: 1 }),
  });
  if (response.ok) return true;
  const { code, message } = await response.json();
  // The variation leaves an attribute open, such as "any size".
  if (code === "woocommerce_rest_missing_variation_data") return false;
  throw new Error(message);
}
