import { fileURLToPath } from "node:url";
import { readTable } from "../../../server/src/catalog/readers/table/read-table.js";
import { stableId } from "../../../server/src/catalog/stable-id.js";

const folder = new URL("../../../../../shared/data/relevance/", import.meta.url);
export const PRODUCTS_FILE = fileURLToPath(new URL("homedepot_products.csv", folder));
const JUDGMENTS_FILE = fileURLToPath(new URL("homedepot_judgments.csv", folder));

export interface JudgedQuery {
  text: string;
  /** By SKU. */
  grades: Map<string, number>;
  /** The ranking's weights were chosen without this half of the queries. */
  heldOut: boolean;
}

/** The queries that have a grade above 0. */
export async function readJudgments(): Promise<JudgedQuery[]> {
  const table = await readTable(JUDGMENTS_FILE);
  const query = table.column("query");
  const product = table.column("product_id");
  const grade = table.column("grade");
  const byQuery = new Map<string, Map<string, number>>();
  for await (const row of table.rows) {
    const grades = byQuery.get(row.get(query)) ?? new Map<string, number>();
    byQuery.set(row.get(query), grades.set(row.get(product), Number(row.get(grade))));
  }
  return [...byQuery]
    .map(([text, grades]) => ({ text, grades, heldOut: stableId(text) % 2 === 1 }))
    .filter(({ grades }) => Math.max(...grades.values()) > 0);
}

function discountedGain(grades: readonly number[]): number {
  return grades.slice(0, 10).reduce((sum, grade, place) => sum + grade / Math.log2(place + 2), 0);
}

/** nDCG@10 with linear gain. An unjudged product counts as 0. */
export function ndcg(skus: readonly string[], { grades }: JudgedQuery): number {
  const ideal = [...grades.values()].sort((a, b) => b - a);
  return discountedGain(skus.map((sku) => grades.get(sku) ?? 0)) / discountedGain(ideal);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
