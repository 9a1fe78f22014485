import type { Draft, Reading, Storefront } from "../draft.js";

const TRACKING = /^(utm_\w+|gclid|fbclid|msclkid|srsltid)=/i;

export function fillPattern(pattern: string, values: Record<string, string>): string {
  return pattern.replace(/\{(\w+)\}/g, (placeholder, name: string) => values[name] ?? placeholder);
}

/** Escapes only what would end a path segment or a parameter, so that other scripts stay readable. */
function escaped(text: string): string {
  return text.replace(/[\s?#&"<>\\]|%(?![\da-f]{2})/gi, encodeURIComponent);
}

/** A URL from a file, without campaign parameters. Null unless a browser would open it as a web page. */
export function webUrl(text: string): string | null {
  const url = text
    .replace(/\p{Cc}/gu, "")
    .trim()
    .replaceAll("&amp;", "&")
    .replaceAll(" ", "%20");
  if (!url || url.length > 2048 || (/^[a-z][a-z\d+.-]*:/i.test(url) && !/^https?:\/\//i.test(url)))
    return null;
  const hasHost = /^(www\.[^/]+|[a-z\d-]+(\.[a-z\d-]+)*\.[a-z]{2,})\//i.test(url);
  const whole = /^(https?:|\/)/i.test(url) ? url : hasHost ? `https://${url}` : `/${url}`;
  return whole.replace(/\?([^#]*)/, (_, query: string) => {
    const kept = query.split("&").filter((parameter) => parameter && !TRACKING.test(parameter));
    return kept.length > 0 ? `?${kept.join("&")}` : "";
  });
}

export function imageUrl(image: string, storefront: Storefront, { settings }: Reading): string | null {
  const pattern = settings.urls?.image ?? storefront.urls.image;
  const isPath = image !== "" && !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(image);
  return webUrl(pattern && isPath ? fillPattern(pattern, { path: image.replace(/^\//, "") }) : image);
}

/** Gives each product that needs one a slug from its name. */
export async function assignSlugs(
  drafts: readonly Draft[],
  storefront: Storefront,
  reading: Reading,
): Promise<void> {
  if (!(reading.settings.urls?.product ?? storefront.urls.product)) return;
  const namesakes = new Map<string, Draft[]>();
  await reading.pace.each(drafts, (draft) => {
    if (draft.slug) return;
    draft.slug = storefront.slug(draft.name) || storefront.slug(draft.key);
    if (!storefront.numbersSlugs) return;
    const group = namesakes.get(draft.slug) ?? [];
    namesakes.set(draft.slug, group);
    group.push(draft);
  });
  await reading.pace.each(namesakes.values(), (group) => {
    group.sort((a, b) => Number(a.externalId) - Number(b.externalId) || (a.key < b.key ? -1 : 1));
    for (const [index, draft] of group.entries()) if (index > 0) draft.slug += `-${index + 1}`;
  });
}

export function productUrl(
  draft: Draft,
  sku: string,
  storefront: Storefront,
  reading: Reading,
): string | null {
  const own = draft.url ? webUrl(draft.url) : null;
  if (draft.url && !own) reading.warnings.add("not a web address, so it was left out.", draft.row, draft.url);
  const pattern = reading.settings.urls?.product ?? (own ? undefined : storefront.urls.product);
  if (!pattern) return own;
  return fillPattern(pattern, {
    slug: escaped(draft.slug ?? "").replace(/^\/+/, ""),
    sku: encodeURIComponent(sku),
    id: encodeURIComponent(draft.externalId || sku),
  });
}
