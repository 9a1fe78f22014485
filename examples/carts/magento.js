const QUERY = `query ($sku: String) {
  products(filter: { sku: { eq: $sku } }) {
    items {
      __typename
      id
      ... on ConfigurableProduct {
        configurable_options { attribute_code attribute_id }
        variants { product { sku } attributes { code value_index } }
      }
    }
  }
}`;

/**
 * Posts a card, or its `variant_match`, to Magento's cart as the product page's form does; Magento then
 * shows its own message. Resolves with false when the shopper must choose on the product's page.
 */
export async function addToCart(card, base = window.BASE_URL ?? "/") {
  // Magento's product export has no ids, and its cart form takes nothing else.
  const query = new URLSearchParams({ query: QUERY, variables: JSON.stringify({ sku: card.sku }) });
  const { data } = await (await fetch(`/graphql?${query}`)).json();
  const product = data?.products?.items[0];
  if (!product) throw new Error(`The shop has no product "${card.sku}"`);

  const formKey = /(?:^|; )form_key=([^;]*)/.exec(document.cookie)?.[1];
  const fields = { product: product.id, qty: 1, form_key: formKey };
  if (product.__typename === "ConfigurableProduct") {
    const variant = product.variants.find((it) => it.product.sku === card.variant_match?.sku);
    if (!variant) return false;
    for (const { attribute_code: code, attribute_id: id } of product.configurable_options) {
      fields[`super_attribute[${id}]`] = variant.attributes.find((it) => it.code === code).value_index;
    }
  } else if (!["SimpleProduct", "VirtualProduct"].includes(product.__typename)) {
    return false;
  }

  const form = Object.assign(document.createElement("form"), {
    method: "post",
    action: `${base}checkout/cart/add/`,
  });
  for (const [name, value] of Object.entries(fields)) {
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  document.body.appendChild(form).submit();
  return true;
}
