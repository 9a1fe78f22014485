import { useEffect, useState } from "react";
import { fetchKinds } from "../shop/api.js";
import { useShop } from "../shop/shop-context.js";

const BATCH_SIZE = 50;
const asked = new Map<string, Promise<string[]>>();
let batch: { skus: string[]; reply: Promise<string[][] | null> } | undefined;

/** The cards of one render share a request. */
function ask(website: string, sku: string): Promise<string[]> {
  if (!batch || batch.skus.length === BATCH_SIZE) {
    const skus: string[] = [];
    const reply = Promise.resolve().then(() => {
      batch = undefined;
      return fetchKinds(website, skus).catch(() => null);
    });
    batch = { skus, reply };
  }
  const place = batch.skus.push(sku) - 1;
  return batch.reply.then((kinds) => kinds?.[place] ?? []);
}

/** A product's type and categories, which choose its placeholder. Null until they have come. */
export function useKinds(sku: string): string[] | null {
  const { website } = useShop();
  const [kinds, setKinds] = useState<string[] | null>(null);
  useEffect(() => {
    const reply = asked.get(sku) ?? ask(website, sku);
    asked.set(sku, reply);
    void reply.then(setKinds);
  }, [website, sku]);
  return kinds;
}
