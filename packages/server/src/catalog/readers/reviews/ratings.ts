import { CatalogError } from "../catalog-error.js";
import { looseNumber } from "../values/flags.js";

export interface Rating {
  value: number;
  /** The best possible value, when the cell says. */
  scale: number | null;
}

/** Reads 4, "4,5", "4/5", "4 out of 5 stars", "80%" and "★★★★☆". */
export function parseRating(text: string): Rating | null {
  const stars = /^[★⭐*]/u.test(text) ? text.match(/[★⭐*]/gu)?.length : undefined;
  if (stars) return { value: stars, scale: 5 };
  const [, number = "", percent, best] =
    /^([\d.,]{1,8}(?:e\+\d\d)?) ?(?:(%)|(?:\/|out of|of|von|sur|de) ?(\d{1,3}))?(?: ?stars?)?$/i.exec(
      text.normalize("NFKC"),
    ) ?? [];
  const value = looseNumber(number);
  return Number.isNaN(value) ? null : { value, scale: percent ? 100 : best ? Number(best) : null };
}

/** The smallest usual scale that holds the ratings. A few above it are taken for slips, not for a larger scale. */
export function scaleOf(file: string, values: readonly number[]): number {
  const above = (limit: number): number => values.reduce((count, value) => count + Number(value > limit), 0);
  const scale = [5, 10, 100].find(
    (limit) => above(limit) <= values.length * 0.1 || (above(limit) === 1 && values.length > 3),
  );
  if (scale) return scale;
  throw new CatalogError(
    file,
    'its ratings are not out of 5, 10 or 100. Set "ratingScale" to the best possible rating.',
  );
}
