import type { Website } from "../../engine/website.js";
import { formatPrice } from "../format-price.js";
import { prepareSlice } from "./prepare.js";
import { treesOf } from "./trees.js";

const SLICE_MS = 8;

/** Indexes the catalog between other work. Without it, the first discovery does so in one go. */
export async function warmDiscovery(website: Website): Promise<void> {
  const { catalog } = website;
  if (!catalog) return;
  // The first use of Intl loads its data.
  formatPrice(1, website);
  let pauseAt = performance.now() + SLICE_MS;
  while (!prepareSlice(catalog)) {
    if (performance.now() < pauseAt) continue;
    await new Promise((resolve) => setTimeout(resolve, 0));
    pauseAt = performance.now() + SLICE_MS;
  }
  // The first question ever derived costs several times the later ones, so no shopper should wait for it.
  const [category] = catalog.childrenOf(null);
  if (category) treesOf(website).forPage({ kind: "category", category });
}
