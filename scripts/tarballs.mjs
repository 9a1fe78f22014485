// Packs the published packages into ./tarballs, or into the folder given. `--built` packs the present build.
import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { installAndBuild, pnpm, published, root } from "./workspace.mjs";

const args = process.argv.slice(2);
const given = args.find((arg) => !arg.startsWith("--"));
const folder = given ? resolve(process.env.INIT_CWD ?? ".", given) : join(root, "tarballs");

if (!args.includes("--built")) installAndBuild();
// An older version's files would match the command below too.
if (!given) rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
const filters = published.flatMap((name) => ["--filter", `@aislewire/${name}`]);
pnpm(...filters, "--silent", "pack", "--pack-destination", folder);
console.log(`\nIn your project, run:\n  npm install ${join(folder, "*.tgz")}`);
