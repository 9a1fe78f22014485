import type { Attribute, CatalogData, Product } from "../../model.js";
import { catalogSchema } from "./catalog-schema.js";
import { categoryReferences, readCategories } from "./categories.js";
import { readEquipment } from "./equipment.js";
import { Problems, type Source } from "./problems.js";
import { readProductTypes } from "./product-types.js";
import { readProducts } from "./products.js";
import { Unique } from "./references.js";
import { validate } from "./validate.js";

function attributesOf(names: Readonly<Record<string, string>>, products: readonly Product[]): Attribute[] {
  const found = new Map(Object.entries(names));
  for (const { attributes } of products) {
    for (const code of Object.keys(attributes)) {
      if (!found.has(code))
        found.set(
          code,
          code.replace(/_+/g, " ").replace(/^./, (first) => first.toUpperCase()),
        );
    }
  }
  return [...found].map(([code, name]) => ({ code, name }));
}

export function readCatalog(value: unknown, source: Source): CatalogData {
  const problems = new Problems(source);
  const document = validate(catalogSchema, value, problems);
  const urls = new Unique<string>(problems);
  const categories = readCategories(document, urls, problems);
  const equipment = readEquipment(document, problems);
  const products = readProducts(document.products, {
    categories: categoryReferences(categories, problems),
    equipment,
    urls,
    problems,
  });
  const attributes = attributesOf(document.attributes ?? {}, products);
  const productTypes = readProductTypes(
    document.product_types ?? [],
    { products, categories, attributes },
    problems,
  );
  problems.throwIfAny();
  return {
    format: "native",
    currency: document.currency?.toUpperCase() ?? null,
    ...(document.language && { language: document.language }),
    products,
    categories,
    attributes,
    productTypes,
    deriveQuestions: document.derive_questions ?? productTypes.length === 0,
    fitment: equipment.fitment,
    warnings: problems.warnings,
  };
}
