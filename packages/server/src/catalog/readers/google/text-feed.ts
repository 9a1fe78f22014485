import { groupVariants, type Listing } from "../assemble/group-variants.js";
import type { Draft, Fact, Reading } from "../draft.js";
import { headerKey } from "../table/header-key.js";
import type { Table } from "../table/read-table.js";
import type { TableFormat } from "../table/table-format.js";
import { FEED_STOREFRONT, listingOf } from "./feed-item.js";

const MARKS = ["imagelink", "itemgroupid", "googleproductcategory", "salepriceeffectivedate"];

/** `section:name:value`, several to a cell, with commas between. */
function detailsOf(cell: string): Fact[] {
  return cell.split(/,(?=[^,:]*:[^,:]*:)/).flatMap((detail): Fact[] => {
    const [, name, ...value] = detail.split(":").map((part) => part.trim().replace(/^"|"$/g, ""));
    return name && value.length > 0 ? [[name, value.join(":")]] : [];
  });
}

async function read(table: Table, reading: Reading): Promise<Draft[]> {
  const keys = table.headers.map((header) => headerKey(header.replace(/^g:|\(.*/gi, "")));
  const listings: Listing[] = [];
  for await (const row of table.rows) {
    const fields = new Map<string, string[]>();
    for (const [column, key] of keys.entries()) {
      const text = row.get(column);
      if (text) fields.set(key, [...(fields.get(key) ?? []), text]);
    }
    const details = (fields.get("productdetail") ?? []).flatMap(detailsOf);
    const listing = listingOf({ number: row.number, fields, details }, reading);
    if (listing) listings.push(listing);
  }
  return groupVariants(listings, reading);
}

function matches(keys: readonly string[]): boolean {
  const has = (key: string): boolean => keys.includes(key) || keys.includes(`g${key}`);
  // Any table may have a title and a link. One with columns that no feed has is better read as a plain table.
  const isPlain =
    ["category", "categories", "sku", "stock", "published", "active"].some(has) &&
    !has("itemgroupid") &&
    !has("availability");
  return (
    has("id") &&
    has("title") &&
    !isPlain &&
    (MARKS.some(has) || (has("link") && has("availability") && !has("category")))
  );
}

export const googleTextFeed: TableFormat = { storefront: () => FEED_STOREFRONT, matches, read };
