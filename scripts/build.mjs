// Builds the packages in dependency order. `--fast` skips declarations; names select packages.
import { spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const stages = [["protocol"], ["client", "server"], ["react", "mock"], ["demo"]];
const args = process.argv.slice(2);
const selected = args.filter((arg) => !arg.startsWith("--"));

/** @param {string} name @returns {Promise<void>} */
function build(name) {
  const cwd = join(root, "packages", name);
  const { scripts } = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
  const bins = [cwd, root].map((folder) => join(folder, "node_modules", ".bin"));
  const env = { ...process.env, PATH: [...bins, process.env.PATH].join(delimiter) };
  if (args.includes("--fast")) env.AISLEWIRE_FAST_BUILD = "1";
  return new Promise((resolve, reject) => {
    spawn(scripts.build, { cwd, env, shell: true, stdio: "inherit" }).on("close", (code) => {
      if (code !== 0) return reject(new Error(`The build of @aislewire/${name} failed.`));
      console.log(`built @aislewire/${name}`);
      resolve();
    });
  });
}

for (const stage of stages) {
  await Promise.all(stage.filter((name) => selected.length === 0 || selected.includes(name)).map(build));
}

const storefront = join(root, "packages/demo/dist");
if (existsSync(storefront)) {
  const target = join(root, "packages/server/dist/storefront");
  rmSync(target, { recursive: true, force: true });
  cpSync(storefront, target, { recursive: true });
}
