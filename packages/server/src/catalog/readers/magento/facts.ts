import type { Fact, Reading } from "../draft.js";
import { label } from "../values/plain-text.js";

/** Magento's own settings, which it exports among a shop's attributes. */
const SYSTEM =
  /^(has_options|required_options|options_container|links_|samples_|gift_|giftcard_|is_returnable|use_config_|use_in_|ts_|msrp|page_layout|custom_|news_|shipment_type|weight_type|allow_|is_redeemable|lifetime$|open_amount|am_|amasty|mageworx|mp_|sw_|wk_|aw_|in_(html|xml)_sitemap)/;
export const BRAND_CODES = ["brand", "manufacturer"];

/** Words that shops qualify with an attribute set's name, to keep one list of options for each set. */
const QUALIFIED =
  /^(style|features?|strap|category|type|material|size|colou?r|fit|pattern|length|shape|activity)_(\w+)$/;

function singular(word: string): string {
  return word.toLowerCase().replace(/\W+/g, "_").replace(/s$/, "");
}

/** Names a Magento export's attributes, which it gives only as codes. */
export class MagentoFacts {
  private readonly sets = new Set(["general", "default"]);

  constructor(private readonly reading: Reading) {}

  addSet(name: string): void {
    this.sets.add(singular(name));
  }

  /** "style_general", and "style_bags" beside an attribute set "Bag", are both "Style". */
  nameOf(code: string): string {
    const [, head, qualifier = ""] = QUALIFIED.exec(code) ?? [];
    return this.reading.nameOf(head && this.sets.has(singular(qualifier)) ? head : code);
  }

  of(attributes: Iterable<[string, string[]]>): Fact[] {
    return [...attributes].flatMap(([code, values]) =>
      SYSTEM.test(code) || BRAND_CODES.includes(code)
        ? []
        : this.reading.facts(code, values.map(label), "unknown", this.nameOf(code)),
    );
  }
}
