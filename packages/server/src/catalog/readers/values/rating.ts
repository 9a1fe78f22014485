import type { Reviews } from "../../model.js";
import { looseNumber } from "./flags.js";

/** A whole number, whatever separates its thousands. NaN for anything else. */
export function countOf(text: string): number {
  return looseNumber(text.replace(/[.,](?=\d{3}(\D|$))/g, ""));
}

/** The average and count that a product's own row gives, if both are there and the average is out of 5. */
export function ratingOf(averageText: string, countText: string): Reviews | null {
  const [average, count] = [looseNumber(averageText), Math.round(countOf(countText))];
  return average >= 1 && average <= 5 && count > 0 ? { average, count, summary: null, likes: [] } : null;
}
