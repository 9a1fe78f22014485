/** At most `length` UTF-16 units and an ellipsis. It never leaves half a character, which JSON APIs refuse. */
export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}
