import type { ProductCard } from "@aislewire/client";

/** Null unless it is an HTTP(S) URL, so `javascript:` and `data:` never reach an attribute. */
function webUrl(url: string | null | undefined, base?: string): URL | null {
  if (!url) return null;
  try {
    const parsed = new URL(url, base);
    return /^https?:$/.test(parsed.protocol) ? parsed : null;
  } catch {
    return null;
  }
}

/** A catalog's URL as a path of the preview, whichever host it names. */
export function localPath(url: string | null | undefined): string | null {
  const parsed = webUrl(url, "http://preview.invalid/");
  // A browser reads what follows two slashes as a host.
  return parsed && parsed.pathname.replace(/^\/+/, "/") + parsed.search;
}

export function productPath({ url, sku }: Pick<ProductCard, "url" | "sku">): string {
  const path = localPath(url);
  return path && path !== "/" ? path : `/_product?${new URLSearchParams({ sku })}`;
}

/** A relative image is on the shop's own host. The default website, example.com, has none. */
export function imageUrl(url: string | null | undefined, website: string): string | null {
  const parsed = webUrl(url, webUrl(website)?.href);
  return parsed && parsed.hostname !== "example.com" ? parsed.href : null;
}

/** Sets or removes one query parameter, and leaves the spelling of the others as the catalog has it. */
export function withParameter(path: string, name: string, value: string | null): string {
  const base = path.replace(/\?.*/s, "");
  const parts = path
    .slice(base.length + 1)
    .split("&")
    .filter((part) => part !== "" && !part.startsWith(`${name}=`));
  if (value !== null) parts.push(`${name}=${encodeURIComponent(value)}`);
  return parts.length > 0 ? `${base}?${parts.join("&")}` : base;
}
