/** Counts insertions, deletions, substitutions and swaps of neighbours. Past `limit`, it gives `limit + 1`. */
export function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const [left, right] = [a.slice(start), b.slice(start)];
  if (left === "" || right === "") return left.length + right.length;
  if (limit === 0) return 1;
  const swapped = left[0] === right[1] && left[1] === right[0];
  const rest = (fromLeft: number, fromRight: number): number =>
    editDistance(left.slice(fromLeft), right.slice(fromRight), limit - 1);
  return 1 + Math.min(rest(1, 1), rest(1, 0), rest(0, 1), swapped ? rest(2, 2) : limit);
}
