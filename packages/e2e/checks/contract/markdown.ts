export interface CodeBlock {
  language: string;
  /** The line of the opening fence, from 1. */
  line: number;
  code: string;
}

/** Splits a page into its fenced blocks and its prose. The prose keeps its line numbers. */
export function readMarkdown(text: string): { blocks: CodeBlock[]; prose: string[] } {
  const blocks: CodeBlock[] = [];
  let fence: string | null = null;
  const prose = text.split("\n").map((line, index) => {
    const [, marks, language = ""] = /^\s*(`{3,}|~{3,})\s*(\w*)/.exec(line) ?? [];
    const block = blocks.at(-1);
    if (fence && block) {
      if (marks?.startsWith(fence) && !language) fence = null;
      else block.code += `${line}\n`;
    } else if (marks) {
      fence = marks;
      blocks.push({ language, line: index + 1, code: "" });
    } else return line;
    return "";
  });
  return { blocks, prose };
}

/** The fragments that GitHub gives a page's headings. */
export function anchors(prose: string[]): string[] {
  const seen = new Map<string, number>();
  return prose.flatMap((line) => {
    const heading = /^#{1,6} +(.*)/.exec(line)?.[1];
    if (!heading) return [];
    const slug = heading
      .trim()
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const earlier = seen.get(slug) ?? 0;
    seen.set(slug, earlier + 1);
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

/** The targets of a line's relative links and images. */
export function relativeLinks(line: string): string[] {
  const links = line
    .replace(/`[^`]*`/g, "")
    .matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)|\bsrc="([^"]+)"/g);
  return [...links]
    .map((link) => link[1] ?? link[2] ?? link[3] ?? "")
    .filter((url) => !/^([a-z]+:|\/\/)/i.test(url));
}
