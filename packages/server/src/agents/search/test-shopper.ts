import type { ProductCard, SearchMessage } from "@aislewire/protocol";
import { type CatalogData, createProduct, type Product, type Variant } from "../../catalog/model.js";
import type { Website, WebsiteSettings } from "../../engine/website.js";
import type { AgentContext, Agents, SessionState } from "../agent.js";
import { shop } from "../discovery/testing/shops.js";
import { createSearchAgent } from "./index.js";

type Draft = string | (Partial<Product> & { name: string });

/** A website for tests. A string is a product that has only a name. */
export function shopOf(
  drafts: readonly Draft[],
  data: Partial<CatalogData> = {},
  settings: Partial<WebsiteSettings> = {},
): Website {
  const products = drafts.map((draft, place) =>
    createProduct({
      id: place + 1,
      sku: `P-${place + 1}`,
      ...(typeof draft === "string" ? { name: draft } : draft),
    }),
  );
  return shop(
    { categories: [], attributes: [], products, ...data },
    { code: "https://example.com/", ...settings },
  );
}

function garment(
  name: string,
  price: number,
  categoryId: number,
  offers: string,
  more: Partial<Product> = {},
): Draft {
  const variants = offers.split(" ").map((offer): Variant => {
    const [color = "", size = ""] = offer.split("/");
    const sku = `${name.slice(0, 4)}-${color}-${size}`.toUpperCase();
    return { sku, options: { color, size }, price, regularPrice: null, inStock: true, externalId: null };
  });
  const values = (code: string): string[] => [...new Set(variants.map(({ options }) => options[code] ?? ""))];
  const url = `/${name.toLowerCase().replaceAll(" ", "-")}`;
  return {
    name,
    price,
    url,
    categoryIds: [categoryId],
    variants,
    attributes: { color: values("color"), size: values("size") },
    ...more,
  };
}

/** A small clothes shop with departments, variants and prices. */
export function clothesShop(settings: Partial<WebsiteSettings> = {}): Website {
  const category = (
    id: number,
    name: string,
    url: string,
    parentId: number | null,
  ): CatalogData["categories"][number] => ({ id, name, url, parentId, aliases: [] });
  const rated = (average: number, count: number): Partial<Product> => ({
    reviews: { average, count, summary: null, likes: [] },
  });
  return shopOf(
    [
      garment("Storm Jacket", 120, 2, "Red/M Blue/L", { tags: ["Waterproof"], ...rated(4.6, 40) }),
      garment("Breeze Jacket", 50, 2, "Red/S Blue/M", { regularPrice: 70 }),
      garment("Summit Parka", 200, 2, "Green/XL", { description: "Warm down filling.", inStock: false }),
      garment("Willow Jacket", 80, 5, "Blue/S Black/M", rated(5, 1)),
      garment("Canyon Pants", 45, 3, "Blue/M Black/L"),
      garment("Meadow Tee", 15, 6, "Red/M", { description: "Wear it under a jacket. Never tired." }),
      garment("Harbor Hoodie", 60, 6, "Black/L", {
        attributes: { color: ["Black"], size: ["L"], lined: ["Yes"] },
      }),
    ],
    {
      attributes: [
        { code: "color", name: "Color" },
        { code: "size", name: "Size" },
        { code: "lined", name: "Fleece lining" },
      ],
      categories: [
        category(1, "Men", "/men", null),
        category(2, "Jackets", "/men/jackets", 1),
        category(3, "Pants", "/men/pants", 1),
        category(4, "Women", "/women", null),
        category(5, "Jackets", "/women/jackets", 4),
        category(6, "Tops", "/women/tops", 4),
      ],
    },
    settings,
  );
}

export interface Reply {
  frames: SearchMessage[];
  tokens: string[];
  answer: string;
  cards: ProductCard[];
  names: string[];
  related: string[];
  metadata: Record<string, unknown>;
}

/** One session that talks to a search agent, keeping its conversation as a client does. */
export class Shopper {
  state: SessionState = {};
  conversationId: string | undefined;

  constructor(
    private readonly website: Website,
    private readonly agent: Agents["search"] = createSearchAgent(),
  ) {}

  async ask(
    content: string,
    options: Partial<AgentContext> & { at?: string; onToken?(token: string): void } = {},
  ): Promise<Reply> {
    const { website } = this;
    const context: AgentContext = {
      website,
      sessionId: "session",
      requestId: null,
      user: null,
      page: (options.at && website.catalog?.resolvePage(options.at)) || null,
      // As a store does, so that state which JSON cannot hold fails here too.
      state: JSON.parse(JSON.stringify(this.state)),
      signal: new AbortController().signal,
      allowModelCall: async () => true,
      ...options,
    };
    const reply: Reply = {
      frames: [],
      tokens: [],
      answer: "",
      cards: [],
      names: [],
      related: [],
      metadata: {},
    };
    for await (const frame of this.agent(
      { type: "query", content, conversation_id: this.conversationId },
      context,
    )) {
      reply.frames.push(frame);
      if (frame.type === "conversation_id") this.conversationId = frame.conversation_id;
      if (frame.type === "answer") reply.answer = frame.content;
      if (frame.type === "products") reply.cards = frame.content;
      if (frame.type === "recommendations") reply.related = frame.content.map(({ name }) => name);
      if (frame.type === "metadata") reply.metadata = frame.content;
      if (frame.type === "token") {
        reply.tokens.push(frame.content);
        options.onToken?.(frame.content);
      }
    }
    this.state = context.state;
    return { ...reply, names: reply.cards.map(({ name }) => name) };
  }
}

/** The names that one query finds in a new session, best first. */
export async function namesFound(website: Website, query: string): Promise<string[]> {
  return (await new Shopper(website).ask(query)).names;
}
