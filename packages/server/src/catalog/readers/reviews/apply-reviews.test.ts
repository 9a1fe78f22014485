import { expect, test } from "vitest";
import type { CatalogSource } from "../../load-catalog.js";
import type { Reviews } from "../../model.js";
import { exposed, fileWith, fixture, load, product, SECRETS, warnings } from "../testing/files.js";

const TABLE = fixture("table.csv");

async function reviewsOf(text: string, settings: Partial<CatalogSource> = {}): Promise<Reviews | null> {
  return product(await load(TABLE, { ...settings, reviews: fileWith(text) }), "101").reviews;
}

test("averages published reviews, draws likes from their text, and reports the rest", async () => {
  const catalog = await load(TABLE, { reviews: fileWith(fixture("reviews.csv")) });
  expect(product(catalog, "101").reviews).toEqual({
    average: 4.5,
    count: 2,
    summary: null,
    likes: ["Tastes good", "Good value"],
  });
  expect(product(catalog, "102").reviews?.likes).toEqual(["Good quality"]);
  expect(product(catalog, "103").reviews).toBeNull();
  expect(exposed(catalog)).not.toMatch(SECRETS);
  expect(warnings(catalog)).toMatch(
    /row 4: left out, because the review is not published[\s\S]*row 6 \("999"\): skipped/,
  );
});

test.each([
  [
    "Magento, a row for each criterion",
    "sku,rating_code,rating_value,title,review\n101,Price,5,A,B\n101,Quality,3,A,B\n101,Price,4,C,D",
    4,
    2,
  ],
  [
    "Judge.me",
    "title,body,rating,curated,product_id,product_handle\nA,B,5,not-yet,77,cafe-noir\nA,B,1,spam,77,cafe-noir",
    5,
    1,
  ],
  [
    "Yotpo",
    "Review Title,Review Content,Review Score,Published,Product URL\nA,B,3,true,https://shop.example/p/cafe-noir?x=1",
    3,
    1,
  ],
  ["WordPress", "comment_post_ID,comment_content,comment_approved,rating\n101,A,1,4\n101,B,0,1", 4, 1],
  ["names", "Product;Stars\ncafé noir;★★★★☆\nCafé Noir;3,5 out of 5", 3.75, 2],
  ["averages", 'sku,average rating,review count\n101,4.2,"1,200"', 4.2, 1200],
  ["a scale of 10", "sku,score\n101,10\n101,4", 3.5, 2],
  ["a scale of 100", "sku,score\n101,100\n101,60", 4, 2],
  ["a slip on a scale of 5", "sku,score\n101,5\n101,4\n101,3\n101,55", 4, 3],
])("reads %s", async (_name, text, average, count) => {
  expect(await reviewsOf(text)).toMatchObject({ average, count });
});

test("takes a scale and columns from the settings, and says when it needs them", async () => {
  const text = "Toode,Hinne\n101,4";
  await expect(reviewsOf(text)).rejects.toThrow(
    'no column holds ratings. Its header seems to be "Toode", "Hinne"',
  );
  expect(
    await reviewsOf(text, { reviewColumns: { product: "Toode", rating: "Hinne" }, ratingScale: 10 }),
  ).toMatchObject({ average: 2 });
});
