import type { Catalog } from "../../catalog/catalog.js";
import type { Website } from "../../engine/website.js";
import { shortened } from "../../model/shortened.js";
import { type Phrases, say } from "../../phrases/index.js";
import type { Hit } from "../../search/find-products.js";
import type { SearchResult } from "../../search/run-search.js";
import { productCard } from "../cards.js";
import { formatPrice } from "../format-price.js";
import { compatibility, platformName } from "../platform/compatibility.js";
import type { PlatformState } from "../platform/state.js";
import { describeConditions, listOf } from "./describe-conditions.js";

const LEADS = { cheapest: "searchCheapest", dearest: "searchDearest", topRated: "searchTopRated" } as const;

interface Setting {
  website: Website;
  catalog: Catalog;
  platform: PlatformState | undefined;
}

function named({ product, variant }: Hit, website: Website): string {
  const name = shortened(product.displayName ?? product.name, 200);
  const price = variant?.price ?? product.price;
  return price === null
    ? name
    : say(website.phrases, "searchPriced", { name, price: formatPrice(price, website) });
}

function leadOf({ reading, intent, found }: SearchResult, { product }: Hit): keyof Phrases {
  if (reading === "product") return "searchProduct";
  if (intent.skip) return "searchNext";
  if (found.missing.length > 0 || found.onlyMentioned) return "searchClosest";
  const known = intent.order === "topRated" ? product.reviews : product.price;
  return intent.order && known !== null ? LEADS[intent.order] : "searchBest";
}

function withoutHits({ reading, intent, found }: SearchResult, { website, platform }: Setting): string[] {
  const { phrases } = website;
  const [nearest] = found.others;
  if (reading === "none") return [say(phrases, "searchAskWhat")];
  if (intent.skip) return [say(phrases, "searchNoMore")];
  if (!nearest) return [say(phrases, "searchNothing")];
  const misfit = platform && compatibility(nearest, platform) === false;
  const conditions = [
    ...describeConditions(intent, website),
    ...(misfit ? [say(phrases, "searchForPlatform", { platform: platformName(platform) })] : []),
  ].join(", ");
  if (reading === "product") return [say(phrases, "searchProductUnmet", { name: nearest.name, conditions })];
  const product = named({ product: nearest, variant: null }, website);
  return [
    say(phrases, "searchUnmet", { conditions }),
    ...(misfit ? [] : [say(phrases, "searchNearest", { product })]),
  ];
}

/** The sentences of an answer. Each states only what the catalog says or what the search did. */
export function composeAnswer(result: SearchResult, setting: Setting): string[] {
  const { website, catalog, platform } = setting;
  const { phrases } = website;
  const { hits, missing, onlyMentioned, corrections } = result.found;
  const [first, ...rest] = hits;
  if (!first) return withoutHits(result, setting);

  const { product, variant } = first;
  const conditions = describeConditions(result.intent, website).join(", ");
  const facts =
    variant && !conditions
      ? Object.entries(variant.options).map(([code, value]) => `${catalog.attributeName(code)}: ${value}`)
      : (productCard(product, catalog).critical_attributes ?? []).map(
          ({ name, value }) => `${name}: ${value}`,
        );
  const shortFacts = facts.filter((fact) => fact.length <= 70).slice(0, 3);
  // Of a long message, the words that are missing are mostly chatter.
  const words = (missing.length > 3 ? [] : missing).map((word) => say(phrases, "searchQuoted", { word }));
  const others = rest.slice(0, 2).map((hit) => named(hit, website));
  return [
    ...corrections.map((correction) => say(phrases, "searchCorrected", correction)),
    onlyMentioned && say(phrases, "searchOnlyMentioned", { word: onlyMentioned }),
    conditions && say(phrases, "searchConditions", { conditions }),
    say(phrases, leadOf(result, first), { product: named(first, website) }),
    words.length > 0 && say(phrases, "searchMissing", { words: listOf(words, phrases, "searchOr") }),
    platform &&
      compatibility(product, platform) &&
      say(phrases, "searchFits", { platform: platformName(platform) }),
    shortFacts.length > 0 && say(phrases, "searchFacts", { facts: shortFacts.join("; ") }),
    product.reviews && say(phrases, "searchRated", { rating: Math.round(product.reviews.average * 10) / 10 }),
    !(variant ?? product).inStock && say(phrases, "searchOutOfStock"),
    others.length > 0 && say(phrases, "searchAlso", { products: listOf(others, phrases, "searchAnd") }),
  ].filter((sentence): sentence is string => typeof sentence === "string" && sentence !== "");
}
