/** The commonest slips cost least: a vowel for a vowel, a doubled letter, two letters swapped. */
const SLIP = 0.7;
/** One letter for an unrelated one more often makes another word: "chair" and "chain". */
const UNRELATED = 1.3;

/** The cost of one ASCII letter for another. Neighbouring keys and similar sounds cost 1. */
const CHANGE = new Float32Array(128 * 128).fill(UNRELATED);
function relate(a: string, b: string, cost: number): void {
  CHANGE[a.charCodeAt(0) * 128 + b.charCodeAt(0)] = cost;
  CHANGE[b.charCodeAt(0) * 128 + a.charCodeAt(0)] = cost;
}
for (const chain of "qwertyuiop asdfghjkl zxcvbnm sckq szj gj dt bp fvw".split(" ")) {
  for (let index = 1; index < chain.length; index++) relate(chain.charAt(index - 1), chain.charAt(index), 1);
}
for (const a of "aeiouy") for (const b of "aeiouy") relate(a, b, SLIP);

function changeCost(a: number, b: number): number {
  return a === b ? 0 : a < 128 && b < 128 ? (CHANGE[a * 128 + b] ?? 1) : 1;
}

let rows = [new Float32Array(64), new Float32Array(64), new Float32Array(64)] as const;

function gapCost(word: string, index: number): number {
  return word[index] === word[index - 1] ? SLIP : 1;
}

/** A weighted Damerau-Levenshtein distance between words under 64 letters, or Infinity above `limit`. */
export function editDistance(a: string, b: string, limit: number): number {
  for (let column = 0; column <= b.length; column++) rows[1][column] = column;
  for (let row = 1; row <= a.length; row++) {
    const [older, previous, current] = rows;
    const letter = a.charAt(row - 1);
    current[0] = row;
    let least = row;
    for (let column = 1; column <= b.length; column++) {
      const other = b.charAt(column - 1);
      const change = changeCost(a.charCodeAt(row - 1), b.charCodeAt(column - 1));
      let cost = Math.min(
        (previous[column - 1] ?? 0) + change,
        (previous[column] ?? 0) + gapCost(a, row - 1),
        (current[column - 1] ?? 0) + gapCost(b, column - 1),
      );
      if (letter === b[column - 2] && other === a[row - 2])
        cost = Math.min(cost, (older[column - 2] ?? 0) + SLIP);
      current[column] = cost;
      least = Math.min(least, cost);
    }
    if (least > limit + 1 - SLIP) return Infinity;
    rows = [previous, current, older];
  }
  const distance = rows[1][b.length] ?? Infinity;
  return distance <= limit + 1e-3 ? distance : Infinity;
}
