import { keyOf, type Token } from "./words.js";

const NEGATIONS = new Set(["no", "non", "none", "not", "without", "except", "excl", "excluding"]);

// What is known of the place before each character of the text.
const INSIDE = "-";
const TOKEN = "t";
const WORD = "w";
const NEGATED = "n";

/** The words that describe a platform. It is two short strings, since a table may hold very many. */
export class Description {
  private readonly text: string;
  private readonly marks: string;

  constructor(tokens: readonly Token[]) {
    this.text = keyOf(tokens);
    const marks = tokens.map(({ text, startsWord }, index) => {
      const negated = tokens.slice(Math.max(0, index - 2), index).some((token) => NEGATIONS.has(token.text));
      return (negated ? NEGATED : startsWord ? WORD : TOKEN).padEnd(text.length, INSIDE);
    });
    this.marks = marks.join("");
  }

  /** A word is "doubtful" where it may mean something else: "xDrive" in "non xDrive", "RS" in "RS300". */
  find(word: string): "found" | "doubtful" | "absent" {
    let result: "doubtful" | "absent" = "absent";
    for (let at = this.text.indexOf(word); at >= 0; at = this.text.indexOf(word, at + 1)) {
      const after = this.marks[at + word.length];
      if (this.marks[at] === INSIDE || after === INSIDE) continue;
      const goesOn = after === TOKEN && /^\D+$/.test(word);
      // An R is not an R32.
      if (goesOn && word.length === 1) continue;
      if (!goesOn && this.marks[at] !== NEGATED) return "found";
      result = "doubtful";
    }
    return result;
  }
}
