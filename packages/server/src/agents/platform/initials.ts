/** Past this many names under one letter, slips are not corrected: the search would hold up other turns. */
const MOST_NAMES = 1000;

/** Names by their first letter, which a slip keeps or swaps with the second. */
export class Initials<Value> {
  private readonly byLetter = new Map<string, Value[]>();

  add(name: string, value: Value): void {
    const values = this.byLetter.get(name.charAt(0));
    if (!values) this.byLetter.set(name.charAt(0), [value]);
    else if (values.length <= MOST_NAMES) values.push(value);
  }

  /** All that a typed word could be a slip for, or none: a part of them could hide a rival. */
  near(typed: string): Value[] {
    const lists = [...new Set(typed.slice(0, 2))].map((letter) => this.byLetter.get(letter) ?? []);
    return lists.some(({ length }) => length > MOST_NAMES) ? [] : (lists[0] ?? []).concat(lists[1] ?? []);
  }
}
