import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { SUITE, sharedChromium } from "./chromium.js";
import { type ShopServer, startShopServer } from "./shop-server.js";
import { ask, button, choose, productNames, widget } from "./storefront-page.js";

const markup = (text: string) => `${text} <img data-hostile src=x onerror=alert(1)><script>alert(1)</script>`;
const urls = [
  "javascript:alert(1)",
  " JavaScript:alert(2)",
  "data:text/html,x",
  "https://a.example//b.example/x",
];
const products = Array.from({ length: 8 }, (_, index) => ({
  sku: `KETTLE-"${index}"&`,
  name: markup(`Kettle ${index}`),
  description: markup("Boils"),
  url: urls[index],
  image_url: "javascript:alert(3)",
  price: 20 + index * 15,
  benefits: [markup("Quick")],
  categories: [1],
  attributes: { colour: markup(index % 2 ? "Red" : "Blue") },
}));
const categories = [
  { id: 1, name: markup("Kettles"), url: "/kettles/" },
  { id: 2, name: "Trap", url: "javascript:alert(4)" },
];
const websites = [
  {
    code: "https://a.example/",
    catalog: { categories, products: [...products, { sku: "T", name: "Trap", categories: [2] }] },
  },
  {
    code: "https://b.example/",
    language: "de",
    catalog: {
      currency: "EUR",
      products: [{ sku: "K", name: "Kessel", price: 1249.5, image_url: "/k.svg" }],
    },
  },
];

async function staysText(page: Page): Promise<void> {
  expect(await page.locator("[data-hostile], #root script, #root img").count()).toBe(0);
  const origins = await page
    .locator("a")
    .evaluateAll((links: HTMLAnchorElement[]) => links.map((a) => a.origin));
  expect([...new Set(origins)]).toEqual([new URL(page.url()).origin]);
}

describe("the storefront on other catalogs", SUITE, () => {
  const open = sharedChromium();
  let shop: ShopServer;
  beforeAll(async () => {
    shop = await startShopServer({ websites });
  });
  afterAll(() => shop.close());

  it("shows markup as text, and makes no link of a script URL", async () => {
    const page = await open(`${shop.url}/kettles/`);
    const quiz = widget(page, "Help me choose");
    await choose(quiz, 1);
    await button(quiz, "Back").waitFor();
    await ask(page, markup("kettle"));
    expect((await productNames(page, "Results"))[0]).toContain("<img data-hostile");
    expect(await page.locator(".query").textContent()).toBe(markup("kettle"));
    await button(page, "Frames").click();
    await staysText(page);

    await button(page, "Frames").click();
    await page.getByRole("main").getByRole("link", { name: "Kettle 0" }).last().click();
    await page.getByRole("heading", { level: 1, name: markup("Kettle 0") }).waitFor();
    expect(await page.locator(".description").textContent()).toBe(markup("Boils"));
    await staysText(page);
  });

  it("switches between websites, each with its own products, images and currency", async () => {
    const page = await open(shop.url);
    const body = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
    await page.route("https://b.example/k.svg", (route) =>
      route.fulfill({ contentType: "image/svg+xml", body }),
    );
    await page.getByRole("link", { name: "b.example" }).click();
    await page.getByRole("link", { name: "Kessel" }).click();
    await page.reload();
    await page.getByRole("heading", { level: 1, name: "Kessel" }).waitFor();
    expect(await page.locator(".product-text > .price").textContent()).toBe("1.249,50\u00a0€");
    await page.locator('.product img[data-loaded="true"]').waitFor();
    await ask(page, "kessel");
    expect(await productNames(page, "Results")).toEqual(["Kessel"]);
  });
});
