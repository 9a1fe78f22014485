import type { Category, Product } from "./model.js";

export type Page = { kind: "product"; product: Product } | { kind: "category"; category: Category };

const LOCALE = /^[a-z]{2}([-_][a-z]{2,4})?$/;

function withoutHost(url: string): string {
  const rest = url
    .trim()
    .replace(/^([a-z][a-z\d+.-]*:)?\/\/[^/?#]*/i, "")
    .replace(/#.*/s, "");
  return rest.startsWith("/") ? rest : `/${rest}`;
}

function pathOf(url: string): string {
  return url.replace(/\?.*/s, "");
}

function segmentsOf(path: string): string[] {
  let decoded = path;
  try {
    decoded = decodeURIComponent(path);
  } catch {
    // A stray percent sign is part of the name.
  }
  return decoded
    .normalize("NFC")
    .toLowerCase()
    .replace(/\.html?\/*$/, "")
    .split("/")
    .filter(Boolean);
}

/** Finds the page at a URL, however the storefront spells it. */
export class PageIndex {
  private readonly exact = new Map<string, Page>();
  private readonly loose = new Map<string, Page>();

  add(url: string, page: Page): void {
    const relative = withoutHost(url);
    if (!this.exact.has(relative)) this.exact.set(relative, page);
    const key = segmentsOf(pathOf(relative)).join("/");
    if (!this.loose.has(key)) this.loose.set(key, page);
  }

  resolve(url: string): Page | null {
    const relative = withoutHost(url);
    const path = pathOf(relative);
    const exact = this.exact.get(relative) ?? this.exact.get(path);
    if (exact) return exact;
    const segments = segmentsOf(path);
    const whole =
      this.loose.get(segments.join("/")) ??
      (LOCALE.test(segments[0] ?? "") ? this.loose.get(segments.slice(1).join("/")) : undefined);
    if (whole) return whole;
    // Shopify and Magento also serve a product below the path of each of its categories.
    for (const depth of [2, 1]) {
      const page = this.loose.get(segments.slice(-depth).join("/"));
      if (page?.kind === "product") return page;
    }
    return null;
  }
}
