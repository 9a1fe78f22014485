import type { CriticalAttribute, ProductCard } from "@aislewire/protocol";
import type { Catalog } from "../catalog/catalog.js";
import type { Product } from "../catalog/model.js";

const SHOWN_ATTRIBUTES = 3;

function criticalAttributes(product: Product, catalog: Catalog): CriticalAttribute[] {
  const codes =
    product.criticalAttributes.length > 0
      ? product.criticalAttributes
      : Object.keys(product.attributes).slice(0, SHOWN_ATTRIBUTES);
  return codes.flatMap((code) => {
    const values = product.attributes[code];
    return values?.length ? [{ code, name: catalog.attributeName(code), value: values.join(", ") }] : [];
  });
}

/** The fields that every card has, whatever its flow. */
export function productCard(product: Product, catalog: Catalog): ProductCard {
  const { reviews } = product;
  return {
    id: product.id,
    sku: product.sku,
    name: product.name,
    display_name: product.displayName ?? product.name,
    product_line: product.productLine,
    critical_attributes: criticalAttributes(product, catalog),
    price: product.price,
    url: product.url,
    variant_match: null,
    review_insights: reviews && {
      average_rating: reviews.average,
      review_count: reviews.count,
      summary: reviews.summary,
      likes: [...reviews.likes],
    },
    image_url: product.imageUrl,
    currency: catalog.data.currency,
    regular_price: product.regularPrice,
    in_stock: product.inStock,
    has_variants: product.variants.length > 0,
    external_id: product.externalId,
  };
}
