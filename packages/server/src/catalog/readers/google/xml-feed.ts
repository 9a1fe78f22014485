import { Parser } from "htmlparser2";
import { groupVariants, type Listing } from "../assemble/group-variants.js";
import { CatalogError } from "../catalog-error.js";
import type { Draft, Reading } from "../draft.js";
import type { TextFile } from "../file/open-text.js";
import { MAX_ROW_BYTES, MAX_ROWS, TOO_MANY_ROWS } from "../limits.js";
import { type FeedItem, listingOf } from "./feed-item.js";

const MAX_DEPTH = 100;
const ITEMS = new Set(["item", "entry", "product"]);
const TEXT_FIELDS = new Set(["title", "description", "summary", "content"]);

/** Any prefix may stand for Google's namespace. */
function keyOf(tag: string): string {
  return tag
    .slice(tag.indexOf(":") + 1)
    .replace(/[_-]/g, "")
    .toLowerCase();
}

/** Gathers items from a parser's events. Only an item's own children are fields: shipping has a price too. */
class ItemCollector {
  count = 0;
  depth = 0;
  private item: FeedItem | null = null;
  private itemDepth = 0;
  private field = "";
  private text = "";
  private part = "";
  private parts = new Map<string, string>();

  constructor(
    private readonly file: string,
    private readonly onItem: (item: FeedItem) => void,
  ) {}

  onopentag(tag: string, attributes: Record<string, string>): void {
    if (++this.depth > MAX_DEPTH) this.fail(`its elements are nested more than ${MAX_DEPTH} deep`);
    // Its items are posts, pages and images as well as products, and its prices are among private fields.
    if (tag === "wp:wxr_version")
      throw new CatalogError(
        this.file,
        "it is a WordPress export. Use WooCommerce's Products → Export instead.",
      );
    const key = keyOf(tag);
    if (!this.item) {
      if (!ITEMS.has(key)) return;
      if (++this.count > MAX_ROWS) throw new CatalogError(this.file, TOO_MANY_ROWS.replace("rows", "items"));
      this.item = { number: this.count, fields: new Map(), details: [] };
      this.itemDepth = this.depth;
    } else if (key === "item" || key === "entry") this.fail("an item is not closed before the next begins");
    else if (this.depth === this.itemDepth + 1) {
      const isPage = key === "link" && (attributes.rel ?? "alternate") === "alternate";
      [this.field, this.text] = [key, isPage ? (attributes.href ?? "") : ""];
      this.parts.clear();
    } else if (TEXT_FIELDS.has(this.field)) this.text += `<${key}>`;
    this.part = "";
  }

  ontext(text: string): void {
    if (!this.item || this.depth === this.itemDepth) return;
    if (this.depth === this.itemDepth + 1 || TEXT_FIELDS.has(this.field)) this.text += text;
    else this.part += text;
    if (this.text.length + this.part.length > MAX_ROW_BYTES)
      this.fail(`a field is longer than ${MAX_ROW_BYTES / 1024 ** 2} MiB`);
  }

  onclosetag(tag: string): void {
    const level = this.depth-- - this.itemDepth;
    if (!this.item) return;
    if (level === 0) {
      this.onItem(this.item);
      this.item = null;
    } else if (level === 1) this.endField(this.item, tag.includes(":"));
    else if (TEXT_FIELDS.has(this.field)) this.text += `</${keyOf(tag)}>`;
    else this.parts.set(keyOf(tag), this.part.trim());
  }

  fail(cause: string): never {
    throw new CatalogError(this.file, `${cause}, ${this.item ? "in" : "after"} item ${this.count}.`);
  }

  private endField({ fields, details }: FeedItem, isPrefixed: boolean): void {
    const { field, parts } = this;
    if (field === "productdetail")
      details.push([parts.get("attributename") ?? "", parts.get("attributevalue") ?? ""]);
    const value = (this.text.trim() || parts.get("content"))?.normalize("NFC");
    if (!value) return;
    const values = fields.get(field) ?? [];
    fields.set(field, values);
    // Atom has an id of its own, over which Google's wins.
    if (isPrefixed && field === "id") values.unshift(value);
    else values.push(value);
  }
}

/** Streams a Google Merchant feed in RSS or Atom. No DTD is read and no entity is fetched. */
export async function readXmlFeed(file: TextFile, reading: Reading): Promise<Draft[]> {
  const listings: Listing[] = [];
  const collector = new ItemCollector(file.path, (item) => {
    const listing = listingOf(item, reading);
    if (listing) listings.push(listing);
  });
  const parser = new Parser(collector, { xmlMode: true });
  for await (const chunk of file.chunks()) {
    parser.write(chunk);
    if (reading.pace.due) await reading.pace.rest();
  }
  if (collector.count === 0) {
    throw new CatalogError(
      file.path,
      "it is XML or HTML, but not a Google Merchant feed: it has no <item> or <entry>.",
    );
  }
  // The parser would close whatever is open, and half a feed would pass for a smaller shop.
  if (collector.depth > 0) collector.fail("it is cut short, or a tag is never closed");
  return groupVariants(listings, reading);
}
