// Compiled as ESM and as CommonJS against the installed packages. Each expected error shows that a
// package's types are real, and not `any`.
import { createClient } from "@aislewire/client";
import { createMockShop } from "@aislewire/mock";
import { type ProductCard, parseServerMessage } from "@aislewire/protocol";
import { jsonSchema } from "@aislewire/protocol/json-schema";
import { useSearch } from "@aislewire/react";
import { createServer } from "@aislewire/server";

export async function search(): Promise<readonly ProductCard[]> {
  const client = createClient({ url: "ws://127.0.0.1", websiteCode: "https://example.com/" });
  const { products } = await client.search("tent").result;
  // @ts-expect-error
  products[0]?.skew;
  return products;
}

export function useMistakes(): void {
  // @ts-expect-error
  parseServerMessage("", "checkout");
  // @ts-expect-error
  jsonSchema({ draft: "draft-04" });
  // @ts-expect-error
  createServer({ websites: [{ code: 1 }] });
  // @ts-expect-error
  createMockShop({ guideOnly: "yes" });
  // @ts-expect-error
  useSearch().nothing;
}
