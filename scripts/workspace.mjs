import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The folders of the published packages. */
export const published = ["protocol", "client", "react", "server", "mock"];

/** @param {string} folder */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
}

/** Flags of an outer `npm install`, which npm hands down to whatever its scripts start. */
const OUTER_FLAGS =
  /^npm_config_(force|global|location|prefix|local_prefix|include|omit|production|dry_run|save.*|package_lock.*)$/i;

/** Runs the workspace's pnpm, on a machine that has only npm. @param {string[]} args */
export function pnpm(...args) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_FLAGS.test(name)));
  // Output goes to stderr, since `npm pack --json` owns stdout. On Windows, npx is a shell script.
  const options = { cwd: root, env, stdio: ["ignore", 2, 2], shell: process.platform === "win32" };
  const { error, status } = spawnSync("npx", ["-y", "pnpm@10.34.10", ...args], options);
  if (error) throw error;
  // pnpm has said why, and a stack trace would push that off the screen.
  if (status !== 0) process.exit(status ?? 1);
}

export function installAndBuild() {
  // Where npm has installed first, pnpm would stop to ask before it replaces node_modules.
  pnpm("install", "--frozen-lockfile", "--prod=false", "--config.confirm-modules-purge=false");
  pnpm("run", "build");
}
