// Type-checks the manual's TypeScript and follows its relative links. Arguments choose pages.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Tally } from "../tally.js";
import { anchors, readMarkdown, relativeLinks } from "./markdown.js";
import { root, run } from "./run.js";
import { typeErrors } from "./snippets.js";

const read = (path: string): ReturnType<typeof readMarkdown> =>
  readMarkdown(readFileSync(resolve(root, path), "utf8"));

function isBroken(page: string, link: string): boolean {
  const [path = "", fragment] = decodeURIComponent(link).split("#");
  const target = resolve(root, path ? join(dirname(page), path) : page);
  if (!existsSync(target)) return true;
  return fragment !== undefined && target.endsWith(".md") && !anchors(read(target).prose).includes(fragment);
}

async function allPages(): Promise<string[]> {
  const patterns = ["*README.md", "docs/*.md", "CONTRIBUTING.md"];
  const listed = await run(
    root,
    "git",
    "ls-files",
    "--cached",
    "--others",
    "--exclude-standard",
    ...patterns,
  );
  return listed.trim().split("\n");
}

const pages = (process.argv.length > 2 ? process.argv.slice(2) : await allPages()).map((path) => {
  const { blocks, prose } = read(path);
  return { path, prose, snippets: blocks.filter(({ language }) => /^(tsx?|typescript)$/.test(language)) };
});
const errors = typeErrors(pages.flatMap(({ snippets }) => snippets));
const tally = new Tally();
for (const { path, prose, snippets } of pages) {
  const broken = prose.flatMap((line, index) =>
    relativeLinks(line)
      .filter((link) => isBroken(path, link))
      .map((link) => ({ line: index + 1, message: `the link ${link} leads nowhere` })),
  );
  const problems = [...snippets.flatMap((snippet) => errors.get(snippet) ?? []), ...broken];
  await tally.step(`${path} (${snippets.length} snippets)`, () =>
    assert(
      problems.length === 0,
      problems.map(({ line, message }) => `  ${path}:${line}: ${message}`).join("\n"),
    ),
  );
}
tally.end();
