// Makes the root package, `aislewire`, which is what a git URL installs. npm cannot resolve `workspace:*`
// siblings there, so each package's build is copied into ./dist and becomes a subpath, such as
// `aislewire/client`.
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { installAndBuild, published, root } from "./workspace.mjs";

const dist = join(root, "dist");
const SIBLING = /((?:from|import|import\(|require\()\s*["'])@aislewire\//g;

function assemble() {
  // Filled under another name, so that an interrupted run is not taken for a finished one.
  const staging = join(root, ".cache", "root-dist");
  rmSync(staging, { recursive: true, force: true });
  for (const name of published) {
    cpSync(join(root, "packages", name, "dist"), join(staging, name), { recursive: true });
  }
  for (const path of readdirSync(staging, { recursive: true }).filter((file) => /\.c?[jt]s$/.test(file))) {
    const file = join(staging, path);
    writeFileSync(file, readFileSync(file, "utf8").replace(SIBLING, "$1aislewire/"));
  }
  rmSync(dist, { recursive: true, force: true });
  renameSync(staging, dist);
}

// pnpm runs `prepare` after every install of the workspace, and `prepack` when it installs from git.
// npm runs only `prepare` for a git URL, and runs it twice.
const byPnpm = basename(process.env.npm_execpath ?? "").startsWith("pnpm");
if (process.env.npm_lifecycle_event !== "prepare" || !(byPnpm || existsSync(dist))) {
  installAndBuild();
  assemble();
}
