import { Catalog } from "../../../catalog/catalog.js";
import { NO_FITMENT } from "../../../catalog/fitment.js";
import {
  type CatalogData,
  type Category,
  createProduct,
  type Product,
  type Variant,
} from "../../../catalog/model.js";
import type { AuthoredAnswer, Condition, ProductType } from "../../../catalog/product-type.js";
import { stableId } from "../../../catalog/stable-id.js";
import { createWebsite, type Website, type WebsiteSettings } from "../../../engine/website.js";
import type { PlatformState } from "../../platform/state.js";

export function product(sku: string, fields: Partial<Product> = {}): Product {
  return createProduct({ id: stableId(sku), sku, name: sku, url: `/p/${sku}`, categoryIds: [1], ...fields });
}

export function variant(sku: string, options: Variant["options"], fields: Partial<Variant> = {}): Variant {
  return { sku, options, price: null, regularPrice: null, inStock: true, externalId: null, ...fields };
}

export function category(id: number, name: string, parentId: number | null = null): Category {
  return { id, name, url: `/${name.toLowerCase().replaceAll(" ", "-")}`, aliases: [], parentId };
}

/** By default a shop with derived questions, whose products are all in `/coats`. */
export function shop(data: Partial<CatalogData>, settings: Partial<WebsiteSettings> = {}): Website {
  const { products = [] } = data;
  const codes = new Set(products.flatMap(({ attributes }) => Object.keys(attributes)));
  const catalog = new Catalog({
    format: "test",
    currency: "USD",
    products,
    categories: [category(1, "Coats")],
    attributes: [...codes].map((code) => ({ code, name: code.charAt(0).toUpperCase() + code.slice(1) })),
    productTypes: [],
    deriveQuestions: true,
    fitment: NO_FITMENT,
    warnings: [],
    ...data,
  });
  return createWebsite({ code: "https://shop.test/", catalog, ...settings });
}

export const VAN: PlatformState = {
  platformId: 7,
  archetypeId: 1,
  make: "Orla",
  model: "Van",
  interfaceIds: [],
};

function answer(id: number, text: string, next: number | null, ...rule: Condition[]): AuthoredAnswer {
  return { id, answer: text, explanation: null, examples: null, next, rule, reason: null };
}

const has = (code: string, value: string): Condition => ({ kind: "attribute", code, anyOf: [value] });

export const COAT_TYPE: ProductType = {
  id: 1,
  name: "Coats",
  categoryIds: [1],
  firstQuestionId: 3,
  questions: [
    {
      id: 3,
      question: "For what weather?",
      summary: "Weather",
      weight: 3,
      answers: [
        answer(30, "Rain", 2, has("weather", "rain")),
        answer(31, "Snow", 2, has("weather", "snow")),
        answer(32, "Running", null, { kind: "useCase", anyOf: ["running"] }),
        answer(33, "Anything", null),
      ],
    },
    {
      id: 2,
      question: "Which colour?",
      summary: "Colour",
      weight: 1,
      answers: [answer(20, "Red", 1, has("colour", "Red")), answer(21, "Blue", 1, has("colour", "Blue"))],
    },
    {
      id: 1,
      question: "What else?",
      summary: null,
      weight: 2,
      answers: [
        answer(10, "Large", null, has("size", "L")),
        answer(11, "Cheap", null, { kind: "price", min: null, max: 100 }),
        {
          ...answer(12, "Light", null, { kind: "range", code: "weight", min: null, max: 300 }),
          reason: "Packs small",
        },
      ],
    },
  ],
};

export const COATS: Product[] = [
  product("squall", {
    price: 80,
    attributes: { weather: ["Rain"], weight: ["280 g"], colour: ["Red", "Blue"], size: ["S", "L"] },
    variants: [
      variant("squall-red-s", { colour: "Red", size: "S" }, { price: 80 }),
      variant("squall-blue-s", { colour: "Blue", size: "S" }, { price: 80, inStock: false }),
      variant("squall-blue-l", { colour: "Blue", size: "L" }, { price: 120, externalId: "9" }),
    ],
    useCases: [{ name: "Running", score: 0.9 }],
    reviews: { average: 4.5, count: 20, summary: "Dry", likes: ["Hood"] },
    platformIds: [8],
  }),
  product("drizzle", {
    price: 60,
    attributes: { weather: ["Rain"], weight: ["1,200 g"], colour: ["Red"] },
    useCases: [{ name: "Running", score: 0.55 }],
    platformIds: [7],
  }),
  product("shower", { price: 50, inStock: false, attributes: { weather: ["Rain"], colour: ["red"] } }),
  product("blizzard", {
    price: 200,
    attributes: { weather: ["Snow"], colour: ["Blue"], size: ["L"] },
    useCases: [{ name: "Running", score: 0.2 }],
    categoryIds: [2],
  }),
];

/** Authored questions for `/coats` and its `/parkas`; none for `/socks`; no product type for `/cards`. */
export function authoredShop(
  data: Partial<CatalogData> = {},
  settings: Partial<WebsiteSettings> = {},
): Website {
  return shop(
    {
      products: [...COATS, product("sock", { categoryIds: [3] }), product("card", { categoryIds: [4] })],
      categories: [
        category(1, "Coats"),
        category(2, "Parkas", 1),
        category(3, "Socks"),
        category(4, "Cards"),
      ],
      productTypes: [
        COAT_TYPE,
        { id: 2, name: "Socks", categoryIds: [3], firstQuestionId: null, questions: [] },
      ],
      deriveQuestions: false,
      ...data,
    },
    settings,
  );
}

const STYLES = ["Parka", "Anorak", "Trench", "Gilet"];
const COLOURS = ["Red", "Blue", "Green", "Black", "White", "Grey", "Pink", "Teal", "Sand", "Plum"];
const FABRICS = ["Wool", "Nylon", "Cotton"];

/** Coats with uneven, repeatable facts, and variants by colour and size. */
export function manyCoats(count: number): Product[] {
  return Array.from({ length: count }, (_, number) => {
    const draw = (salt: string, below: number): number => stableId(`${number} ${salt}`) % below;
    const pick = (values: string[], salt: string): string => values[draw(salt, values.length)] ?? "";
    const price = 29 + draw("price", 250);
    const colours = [...new Set([pick(COLOURS, "a"), pick(COLOURS, "b")])];
    const sizes = ["S", "M", "XL"].slice(draw("size", 3));
    return product(`coat-${number}`, {
      price,
      vendor: pick(["Norr", "Halden", "Vik"], "vendor"),
      attributes: {
        style: [pick(STYLES, "style")],
        material: [pick(FABRICS, "fabric")],
        color: colours,
        size: sizes,
      },
      variants: colours.flatMap((color) =>
        sizes.map((size) =>
          variant(
            `coat-${number}-${color}-${size}`,
            { color, size },
            { price: price + (size === "XL" ? 30 : 0) },
          ),
        ),
      ),
    });
  });
}
