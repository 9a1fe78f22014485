// Compares the committed reports with the build. `--write` updates them.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Tally } from "../tally.js";
import { apiReport } from "./api-report.js";
import { wireReport, withMessageTables } from "./message-tables.js";
import { PUBLISHED } from "./packages.js";
import { root, run } from "./run.js";

/** The linter demands its own layout of tables. */
function formatted(input: string): string {
  const biome = join(root, "node_modules/.bin/biome");
  return execFileSync(biome, ["format", "--stdin-file-path=docs/messages.md"], {
    cwd: root,
    input,
    encoding: "utf8",
  });
}

const reports: [path: string, make: (committed: string) => string][] = [
  ["docs/messages.md", (page) => formatted(withMessageTables(page))],
  ["api/wire.txt", wireReport],
  ...PUBLISHED.map((name): [string, () => string] => [
    `api/${name}.txt`,
    () => apiReport(join(root, "packages", name)),
  ]),
];

function difference(committed: string, current: string): string {
  const [before, after] = [committed.split("\n"), current.split("\n")];
  const gone = before.filter((line) => !after.includes(line)).map((line) => `- ${line}`);
  const added = after.filter((line) => !before.includes(line)).map((line) => `+ ${line}`);
  return [...gone, ...added].slice(0, 40).join("\n");
}

const tally = new Tally();
await tally.step("the root package.json is current", () => run(root, "node", "scripts/root-manifest.mjs"));
for (const [path, make] of reports) {
  await tally.step(`${path} is current`, () => {
    const file = join(root, path);
    const committed = existsSync(file) ? readFileSync(file, "utf8") : "";
    const current = make(committed);
    if (current === committed) return;
    if (!process.argv.includes("--write")) {
      const advice = "If the change is meant, run `npm run reports`, and announce it with `npx changeset`.";
      throw new Error(`${difference(committed, current)}\n${advice}`);
    }
    mkdirSync(join(root, "api"), { recursive: true });
    writeFileSync(file, current);
  });
}
tally.end();
