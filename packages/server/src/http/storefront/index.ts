import type { IncomingMessage, ServerResponse } from "node:http";
import { type Website, websiteKey } from "../../engine/website.js";
import { kindsOf } from "./category-links.js";
import { locate } from "./locate.js";
import { pageView } from "./page-view.js";
import { sendFile, sendJson, sendText } from "./respond.js";
import { shopView } from "./shop-view.js";
import { readStaticFiles } from "./static-files.js";

export interface StorefrontOptions {
  /** Read on every request, so that a reloaded catalog shows at once. */
  websites: () => readonly Website[];
  /** The storefront's build. It is read once. */
  directory: string;
}

/** Returns true when it has answered the request. */
export type Storefront = (request: IncomingMessage, response: ServerResponse) => boolean;

const API = "/_storefront/";

function pick(websites: readonly Website[], code: string | null): Website | undefined {
  return code === null ? websites[0] : websites.find((it) => websiteKey(it.code) === websiteKey(code));
}

function answerApi(
  route: string,
  query: URLSearchParams,
  websites: readonly Website[],
): [status: number, body: object] {
  const website = pick(websites, query.get("website"));
  if (!website) return [404, { error: "This server has no such website." }];
  if (route === "shop") return [200, shopView(website, websites)];
  if (route === "kinds") return [200, query.getAll("sku").map((sku) => kindsOf(website.catalog, sku))];
  if (route !== "page") return [404, { error: "The storefront has no such route." }];
  const number = query.get("number") ?? "1";
  if (!/^[1-9]\d{0,8}$/.test(number)) return [400, { error: "number must be a whole number from 1." }];
  const place = locate(website.catalog, query.get("url") ?? "/");
  if (!place) return [404, { error: "The catalog has no page at this URL." }];
  return [200, pageView(website.catalog, place, Number(number))];
}

/** The preview storefront: its files, its JSON API, and its shell at each of the catalog's page URLs. */
export function createStorefront({ websites, directory }: StorefrontOptions): Storefront {
  const files = readStaticFiles(directory);
  const shell = files.get("/index.html");
  files.delete("/index.html");

  return (request, response) => {
    const target = request.url ?? "";
    if ((request.method !== "GET" && request.method !== "HEAD") || !target.startsWith("/")) return false;
    const path = target.replace(/\?.*/s, "");
    const query = new URLSearchParams(target.slice(path.length));

    const file = files.get(path);
    if (file) {
      sendFile(request, response, 200, file);
    } else if (path.startsWith(API)) {
      sendJson(response, ...answerApi(path.slice(API.length), query, websites()));
    } else {
      const website = pick(websites(), query.get("website"));
      const found = website !== undefined && locate(website.catalog, target) !== null;
      if (!found && !request.headers.accept?.includes("text/html")) return false;
      if (shell) sendFile(request, response, found ? 200 : 404, shell);
      else if (found) sendText(response, 503, "The preview storefront is not built. Run `npm run build`.");
      else return false;
    }
    return true;
  };
}
