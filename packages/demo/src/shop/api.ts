import { ProductCard } from "@aislewire/protocol";
import * as z from "zod/mini";

const CategoryLink = z.object({ name: z.string(), url: z.string(), count: z.number() });
export type CategoryLink = z.infer<typeof CategoryLink>;
const links = z.array(CategoryLink);

const Shop = z.object({
  website: z.string(),
  websites: z.array(z.string()),
  language: z.nullable(z.string()),
  departments: links,
  featured: z.array(ProductCard),
  suggestions: z.array(z.string()),
  gear: z.nullable(z.array(z.object({ make: z.string(), model: z.string() }))),
});
export type Shop = z.infer<typeof Shop>;

const Listing = z.object({
  products: z.array(ProductCard),
  total: z.number(),
  number: z.number(),
  pages: z.number(),
});
export type Listing = z.infer<typeof Listing>;

const Page = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("home"), listing: Listing }),
  z.object({
    kind: z.literal("category"),
    name: z.string(),
    url: z.string(),
    trail: links,
    children: links,
    listing: Listing,
  }),
  z.object({
    kind: z.literal("product"),
    card: ProductCard,
    trail: links,
    vendor: z.nullable(z.string()),
    description: z.string(),
    benefits: z.array(z.string()),
    attributes: z.array(z.object({ name: z.string(), values: z.array(z.string()) })),
  }),
]);
export type Page = z.infer<typeof Page>;
export type PageOf<Kind> = Extract<Page, { kind: Kind }>;

/** Null when the server has no such thing. */
async function get<Value>(
  route: string,
  query: Record<string, string> | string[][],
  schema: z.ZodMiniType<Value>,
): Promise<Value | null> {
  const response = await fetch(`/_storefront/${route}?${new URLSearchParams(query)}`);
  if (response.status === 404) return null;
  if (!response.ok) throw new Error(`The server answered with status ${response.status}.`);
  return schema.parse(await response.json());
}

export function fetchShop(website: string | null): Promise<Shop | null> {
  return get("shop", website === null ? {} : { website }, Shop);
}

export function fetchPage(website: string, url: string): Promise<Page | null> {
  const number = /[?&]_page=([1-9]\d{0,8})(&|$)/.exec(url)?.[1] ?? "1";
  return get("page", { website, url, number }, Page);
}

/** For each SKU, what the catalog calls that kind of product. */
export function fetchKinds(website: string, skus: string[]): Promise<string[][] | null> {
  return get(
    "kinds",
    [["website", website], ...skus.map((sku) => ["sku", sku])],
    z.array(z.array(z.string())),
  );
}
