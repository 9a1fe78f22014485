import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer, type IncomingHttpHeaders, request } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { afterAll, describe, expect, it } from "vitest";
import { Catalog } from "../../catalog/catalog.js";
import { NO_FITMENT } from "../../catalog/fitment.js";
import { createProduct, type Product } from "../../catalog/model.js";
import { createWebsite } from "../../engine/website.js";
import { createStorefront } from "./index.js";

const root = mkdtempSync(join(tmpdir(), "aislewire-storefront-"));
const directory = join(root, "build");
mkdirSync(join(directory, "assets"), { recursive: true });
writeFileSync(join(directory, "index.html"), "<title>shell</title>");
writeFileSync(join(directory, "assets/app-1.js"), "run()");
writeFileSync(join(root, "private.js"), "private");
symlinkSync(join(root, "private.js"), join(directory, "assets/link.js"));

const catalog = (products: Product[]) =>
  new Catalog({
    format: "test",
    currency: "EUR",
    products,
    categories: [
      { id: 1, name: "Kitchen", url: "/kitchen/", aliases: [], parentId: null },
      { id: 2, name: "Pans", url: "/kitchen/pans.html", aliases: [], parentId: 1 },
      { id: 3, name: "Empty", url: "/empty/", aliases: [], parentId: null },
    ],
    attributes: [{ code: "size_cm", name: "Size" }],
    productTypes: [],
    deriveQuestions: false,
    fitment: NO_FITMENT,
    warnings: [],
  });
const pans = Array.from({ length: 50 }, (_, id) =>
  createProduct({
    id,
    sku: `PAN-${id}`,
    name: `Pan ${id}`,
    url: `/pan-${id}.html`,
    categoryIds: [1, 2],
    attributes: { size_cm: ["20", "24"] },
  }),
);
const others = [
  createProduct({ id: 1, sku: "A/B &c", name: "No URL" }),
  createProduct({ id: 2, sku: "WP", name: "Plain permalink", url: "https://b.example/?p=12" }),
];
let websites = [
  createWebsite({ code: "https://a.example/", catalog: catalog(pans) }),
  createWebsite({ code: "https://b.example/", catalog: catalog(others) }),
  createWebsite({ code: "bare" }),
];
let storefront = createStorefront({ websites: () => websites, directory });
const server = createServer((req, res) => storefront(req, res) || res.writeHead(418).end());
await once(server.listen(0, "127.0.0.1"), "listening");

afterAll(() => {
  server.close();
  rmSync(root, { recursive: true });
});

// Not fetch, which would tidy the path before the server saw it.
async function get(path: string, headers: IncomingHttpHeaders = {}, method = "GET") {
  const { port } = server.address() as AddressInfo;
  const sent = request({ host: "127.0.0.1", port, path, headers, method, agent: false }).end();
  const [response] = await once(sent, "response");
  const bytes = await buffer(response);
  return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
}
const api = async (route: string, query: Record<string, string> = {}) =>
  JSON.parse((await get(`/_storefront/${route}?${new URLSearchParams(query)}`)).text);

describe("pages and files", () => {
  it.each(["/", "/?utm_source=x", "/kitchen/pans.html?_page=2", "/pan-3.html", "/_product?sku=PAN-3"])(
    "serves the shell at %s under a policy that allows no inline code",
    async (path) => {
      const { status, text, headers } = await get(path);
      expect([status, text]).toEqual([200, "<title>shell</title>"]);
      expect(headers["content-security-policy"]).toContain("default-src 'none'; script-src 'self'");
      expect(headers["content-security-policy"]).not.toContain("unsafe");
    },
  );

  it("gives a browser a 404 page, and leaves other unknown requests to the server", async () => {
    expect((await get("/nowhere", { accept: "text/html" })).status).toBe(404);
    expect((await get("/?website=other", { accept: "text/html" })).status).toBe(404);
    expect((await get("/nowhere")).status).toBe(418);
    expect((await get("/", {}, "POST")).status).toBe(418);
  });

  it.each([
    "/../private.js",
    "/assets/../../private.js",
    "/%2e%2e/private.js",
    "/assets/link.js",
    "/%",
    "//",
  ])("serves nothing outside its directory for %s", async (path) =>
    expect((await get(path)).status).toBe(418),
  );

  it("compresses, revalidates and answers HEAD", async () => {
    const { headers, bytes } = await get("/assets/app-1.js", { "accept-encoding": "gzip, br" });
    expect(gunzipSync(bytes).toString()).toBe("run()");
    expect(headers["cache-control"]).toContain("immutable");
    expect((await get("/assets/app-1.js", { "accept-encoding": "gzip;q=0" })).text).toBe("run()");
    expect((await get("/assets/app-1.js", { "if-none-match": headers.etag })).status).toBe(304);
    expect(await get("/", {}, "HEAD")).toMatchObject({ status: 200, text: "" });
  });
});

describe("the JSON API", () => {
  it("describes the shop without its empty categories", async () => {
    expect(await api("shop")).toEqual({
      website: "https://a.example/",
      websites: ["https://a.example/", "https://b.example/", "bare"],
      language: null,
      departments: [{ name: "Kitchen", url: "/kitchen/", count: 50 }],
      featured: ["PAN-0", "PAN-16", "PAN-32"].map((sku) => expect.objectContaining({ sku })),
      suggestions: ["Pan 0", "Pan 16", "Pan 32"],
      gear: null,
    });
  });

  it("pages through a category, showing each product once", async () => {
    const pages = await Promise.all(
      ["1", "2", "3"].map((number) => api("page", { url: "/kitchen/pans.html", number })),
    );
    const skus = pages.flatMap((page) => page.listing.products.map((card: Product) => card.sku));
    expect(skus).toEqual(pans.map(({ sku }) => sku));
    expect(pages[0]).toMatchObject({ name: "Pans", trail: [{ name: "Kitchen" }], listing: { pages: 3 } });
    expect((await api("page", { number: "99" })).listing.number).toBe(3);
  });

  it("gives a product its deepest trail and its attributes' names", async () => {
    expect(await api("page", { url: "/pan-3.html" })).toMatchObject({
      card: { sku: "PAN-3", currency: "EUR" },
      trail: [{ name: "Kitchen" }, { name: "Pans" }],
      attributes: [{ name: "Size", values: ["20", "24"] }],
    });
  });

  it("names each product's kind, for its placeholder", async () => {
    const { text } = await get("/_storefront/kinds?sku=PAN-1&sku=constructor");
    expect(JSON.parse(text)).toEqual([["Pans", "Kitchen"], []]);
  });

  it("keeps websites apart, and finds products with no URL or only a query", async () => {
    const page = (url: string) => api("page", { website: "https://B.example", url });
    expect((await page(`/_product?${new URLSearchParams({ sku: "A/B &c" })}`)).card.name).toBe("No URL");
    expect((await page("/?p=12&website=x")).card.sku).toBe("WP");
    expect((await page("/")).kind).toBe("home");
    expect((await page("/?utm_source=x")).kind).toBe("home");
    expect(await page("/pan-3.html")).toEqual({ error: "The catalog has no page at this URL." });
    expect((await api("page", { website: "bare" })).listing.total).toBe(0);
  });

  it.each(["0", "-1", "1.5", "x", "1e99"])("refuses the page number %s", async (number) => {
    expect((await get(`/_storefront/page?number=${number}`)).status).toBe(400);
  });
});

it("shows a reloaded catalog at once", async () => {
  websites = [createWebsite({ code: "https://a.example/", catalog: catalog(pans.slice(0, 2)) })];
  expect((await api("page")).listing.total).toBe(2);
});

it("says so when the build is missing", async () => {
  storefront = createStorefront({ websites: () => websites, directory: join(root, "absent") });
  expect(await get("/")).toMatchObject({ status: 503, text: expect.stringContaining("not built") });
});
