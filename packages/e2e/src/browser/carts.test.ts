import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ProductCard } from "@aislewire/protocol";
import type { Request, Route } from "playwright-core";
import { describe, expect, it } from "vitest";
import { productCard } from "../../../server/src/agents/cards.js";
import { loadCatalog } from "../../../server/src/catalog/load-catalog.js";
import { eventually, SUITE, sharedChromium } from "./chromium.js";

type Reply = Parameters<Route["fulfill"]>[0];

/** Reads an export, and gives a product's card by name, with its nth variant as the match. */
async function cardsOf(csv: string): Promise<(name: string, variant?: number) => ProductCard> {
  const folder = mkdtempSync(join(tmpdir(), "aislewire-carts-"));
  writeFileSync(join(folder, "export.csv"), csv);
  const catalog = await loadCatalog({ catalog: join(folder, "export.csv") });
  rmSync(folder, { recursive: true });
  return (name, place) => {
    const product = catalog.products.find((it) => it.name === name);
    if (!product) throw new Error(`The export has no ${name}.`);
    const variant = product.variants[place ?? -1];
    const match = variant && { sku: variant.sku, options: variant.options, external_id: variant.externalId };
    return { ...productCard(product, catalog), variant_match: match ?? null };
  };
}

describe("the cart recipes", SUITE, () => {
  const open = sharedChromium();

  /** A theme's page with the recipe loaded. `answer` plays the shop. */
  async function theme(recipe: string, setUp: string, answer: (path: string, request: Request) => Reply) {
    const page = await open("about:blank");
    const file = fileURLToPath(new URL(`../../../../examples/carts/${recipe}.js`, import.meta.url));
    await page.route("**/*", (route, request) => {
      const { pathname } = new URL(request.url());
      if (pathname === "/")
        return route.fulfill({ contentType: "text/html", body: `<script>${setUp}</script>` });
      return route.fulfill(pathname === "/recipe.js" ? { path: file } : answer(pathname, request));
    });
    return async (card: ProductCard) => {
      await page.goto("https://shop.example/");
      return page.evaluate(`import("/recipe.js").then((it) => it.addToCart(${JSON.stringify(card)}))`);
    };
  }

  it("finds Shopify's variant id, also where SKUs are missing or repeated", async () => {
    const card = await cardsOf(`Handle,Title,Published,Option1 Name,Option1 Value,Variant SKU,Variant Price
mug,Mug,true,Title,Default Title,,9
cap,Cap,true,Color,Navy Blue,CAP,15
cap,,,,Red,CAP,15
cap,,,,Green,,15
cap,,,,Gold,CAP-GOLD,15`);
    const variant = (id: number, sku: string, option: string) => ({ id, sku, options: [option] });
    const cap = [variant(21, "CAP", "Navy Blue"), variant(22, "CAP", "Red"), variant(23, "", "Green")];
    const added: unknown[] = [];
    const add = await theme("shopify", `Shopify = { routes: { root: "/de/" } }`, (path, request) => {
      if (path === "/de/products/mug.js") return { json: { variants: [variant(11, "", "Default Title")] } };
      if (path === "/de/products/cap.js")
        return { json: { variants: [...cap, variant(24, "CAP-GOLD", "Gold")] } };
      if (path !== "/de/cart/add.js") return { status: 404 };
      const [item] = request.postDataJSON().items;
      if (item.id === 24) return { status: 422, json: { description: "Gold is sold out." } };
      added.push(item);
      return { json: {} };
    });
    for (const it of [card("Mug"), card("Cap", 0), card("Cap", 1), card("Cap", 2)])
      expect(await add(it)).toBe(true);
    expect(await add(card("Cap"))).toBe(false);
    await expect(add(card("Cap", 3))).rejects.toThrow("Gold is sold out.");
    expect(added).toEqual([11, 21, 22, 23].map((id) => ({ id, quantity: 1 })));
  });

  it("posts WooCommerce's own ids with a fresh nonce", async () => {
    const card =
      await cardsOf(`ID,Type,SKU,Name,Published,Regular price,Parent,Attribute 1 name,Attribute 1 value(s)
11,simple,,Mug,1,9,,,
20,variable,CAP,Cap,1,,,Color,"Blue, Red"
21,variation,,Cap - Blue,1,15,CAP,Color,Blue
22,variation,CAP-RED,Cap - Red,1,15,CAP,Color,Red`);
    const added: unknown[] = [];
    const add = await theme("woocommerce", "", (path, request) => {
      if (path === "/wp-json/wc/store/v1/cart") return { json: {}, headers: { Nonce: "n-1" } };
      if (path !== "/wp-json/wc/store/v1/cart/add-item" || request.headers().nonce !== "n-1")
        return { status: 401 };
      const item = request.postDataJSON();
      if (item.id === 22) return { status: 400, json: { code: "woocommerce_rest_missing_variation_data" } };
      added.push(item);
      return { status: 201, json: {} };
    });
    const results = [];
    for (const it of [card("Mug"), card("Cap", 0), card("Cap", 1), card("Cap")]) results.push(await add(it));
    expect(results).toEqual([true, true, false, false]);
    expect(added).toEqual([11, 21].map((id) => ({ id, quantity: 1 })));
  });

  it("submits Magento's form with the options of the matched child", async () => {
    const card =
      await cardsOf(`sku,store_view_code,attribute_set_code,product_type,name,product_online,visibility,price,configurable_variations
CAP-B,,Default,simple,Cap Blue,1,Not Visible Individually,15,
CAP-R,,Default,simple,Cap Red,1,Not Visible Individually,15,
CAP,,Default,configurable,Cap,1,"Catalog, Search",,"sku=CAP-B,color=Blue|sku=CAP-R,color=Red"`);
    const child = (sku: string, value_index: number) => ({
      product: { sku },
      attributes: [{ code: "color", value_index }],
    });
    const cap = {
      __typename: "ConfigurableProduct",
      id: 20,
      configurable_options: [{ attribute_code: "color", attribute_id: "93" }],
      variants: [child("CAP-B", 50), child("CAP-R", 58)],
    };
    const posted: unknown[] = [];
    const add = await theme("magento", `document.cookie = "form_key=k1"`, (path, request) => {
      if (path === "/checkout/cart/add/") posted.push(request.postDataJSON());
      if (path !== "/graphql") return { status: 204 };
      const { sku } = JSON.parse(new URL(request.url()).searchParams.get("variables") ?? "{}");
      return { json: { data: { products: { items: sku === "CAP" ? [cap] : [] } } } };
    });
    expect(await add(card("Cap"))).toBe(false);
    expect(await add(card("Cap", 1))).toBe(true);
    await eventually(() => posted).toEqual([
      { product: "20", qty: "1", form_key: "k1", "super_attribute[93]": "58" },
    ]);
  });
});
