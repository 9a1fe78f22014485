import type { CatalogData, Product, Reviews } from "../../model.js";
import type { TextOptions } from "../file/open-text.js";
import { Pace } from "../pace.js";
import type { CatalogSettings } from "../settings.js";
import { type Row, readTable, type Table } from "../table/read-table.js";
import { looseNumber, statusFlag } from "../values/flags.js";
import { plainText } from "../values/plain-text.js";
import { countOf } from "../values/rating.js";
import { type Columns, findColumns, isReviewHeader } from "./columns.js";
import { productFinder } from "./find-product.js";
import { likesOf, type Mentions, mentionsIn } from "./likes.js";
import { parseRating, type Rating, scaleOf } from "./ratings.js";

interface Review extends Mentions {
  row: number;
  /** Magento gives a review one row for each criterion, such as price and quality. */
  ratings: Rating[];
  /** How many reviews the row stands for, in a table of averages. */
  weight: number;
}

function isPublished(row: Row, table: Table, columns: Columns): boolean {
  return columns.statuses.every((column) => {
    const text = row.get(column);
    // Magento's statuses are 1 for approved, 2 for pending and 3 for rejected.
    if (looseNumber(text) > 1) return false;
    // "State" may be where the reviewer lives, and Judge.me shows reviews that are "not-yet" curated.
    return (
      !text ||
      (statusFlag(text) ??
        (["state", "curated"].includes(table.keys[column] ?? "") && !/flagged/i.test(text)))
    );
  });
}

function summarize(reviews: readonly Review[], scale: number, table: Table): Reviews | null {
  const rated = reviews.flatMap((review) => {
    const shares = review.ratings.map(({ value, scale: own }) => value / (own ?? scale));
    if (shares.every((share) => share <= 1))
      return [{ ...review, stars: Math.max(1, (5 * shares.reduce((a, b) => a + b)) / shares.length) }];
    table.warnings.add(`skipped, because its rating is above ${scale}.`, review.row);
    return [];
  });
  const count = rated.reduce((sum, { weight }) => sum + weight, 0);
  const total = rated.reduce((sum, { stars, weight }) => sum + stars * weight, 0);
  return count > 0
    ? { average: Math.round((total / count) * 100) / 100, count, summary: null, likes: likesOf(rated) }
    : null;
}

/** Gives products the average, count and likes of a review table. No reviewer's name or own words are kept. */
export async function applyReviews(
  data: CatalogData,
  path: string,
  options: CatalogSettings & TextOptions,
): Promise<CatalogData> {
  const table = await readTable(path, {
    ...options,
    isHeader: (keys) => isReviewHeader(keys, options.reviewColumns),
  });
  const { warnings } = table;
  const columns = findColumns(table, options.reviewColumns);
  const pace = new Pace(path);
  const find = await productFinder(data.products, columns, pace);
  const byProduct = new Map<Product, Review[]>();
  const values: number[] = [];
  let last: { identity: string; criteria: string[]; review: Review } | undefined;

  for await (const row of table.rows) {
    const rating = parseRating(row.get(columns.rating));
    const product = find(row);
    if (!isPublished(row, table, columns))
      warnings.add("left out, because the review is not published.", row.number);
    else if (!rating?.value)
      warnings.add("skipped, because it has no rating above 0.", row.number, row.get(columns.rating));
    else if (!product) {
      const reference = columns.references.map(([, column]) => row.get(column)).find(Boolean);
      warnings.add("skipped, because its product is not in the catalog.", row.number, reference);
    } else {
      if (rating.scale === null) values.push(rating.value);
      const text = `${row.get(columns.title)}\n${row.get(columns.text)}`;
      const [identity, criterion] = [
        `${product.id} ${row.get(columns.reviewId)} ${text}`,
        row.get(columns.criterion),
      ];
      if (criterion && last?.identity === identity && !last.criteria.includes(criterion)) {
        last.criteria.push(criterion);
        last.review.ratings.push(rating);
        continue;
      }
      const count = columns.text < 0 ? countOf(row.get(columns.count)) : Number.NaN;
      const review = {
        row: row.number,
        ratings: [rating],
        weight: count >= 0 ? Math.round(count) : 1,
        ...mentionsIn(plainText(text)),
      };
      last = { identity, criteria: [criterion], review };
      const reviews = byProduct.get(product) ?? [];
      byProduct.set(product, reviews);
      reviews.push(review);
    }
  }

  const scale = options.ratingScale ?? scaleOf(path, values);
  if (scale !== 5 && !options.ratingScale)
    warnings.add(`its ratings were read as out of ${scale}. If that is wrong, set "ratingScale".`);
  const products: Product[] = [];
  await pace.each(data.products, (product) => {
    const own = byProduct.get(product);
    const reviews = own && summarize(own, scale, table);
    products.push(reviews ? { ...product, reviews } : product);
  });
  return { ...data, products, warnings: [...data.warnings, ...warnings.list()] };
}
