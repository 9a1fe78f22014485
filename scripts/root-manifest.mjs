// Derives the root package's exports and dependencies from the packages that prepare.mjs copies into it.
// Without `--write`, it fails when they are out of date.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { pnpm, published, readManifest, root } from "./workspace.mjs";

const packages = published.map((name) => ({ ...readManifest(`packages/${name}`), name }));

/** @param {string} name @param {unknown} value */
function moved(name, value) {
  return JSON.parse(JSON.stringify(value).replaceAll('"./dist/', `"./dist/${name}/`));
}

/** @param {string} field */
function thirdParty(field) {
  const entries = packages.flatMap((manifest) => Object.entries(manifest[field] ?? {}));
  return Object.fromEntries(entries.filter(([name]) => !name.startsWith("@aislewire/")).sort());
}

const subpaths = packages.flatMap(({ name, exports }) =>
  Object.entries(moved(name, exports))
    .filter(([subpath]) => subpath !== "./package.json")
    .map(([subpath, target]) => [name + subpath.slice(1), target]),
);
const typed = subpaths.filter(([, target]) => target.require);
const server = readManifest("packages/server");
const peerDependencies = thirdParty("peerDependencies");
const derived = {
  version: server.version,
  bin: { aislewire: "./dist/server/cli.js" },
  sideEffects: packages.filter(({ sideEffects }) => sideEffects).map(({ name }) => `./dist/${name}/*`),
  exports: Object.fromEntries([
    ...subpaths.map(([subpath, target]) => [`./${subpath}`, target]),
    ["./package.json", "./package.json"],
  ]),
  typesVersions: {
    "*": Object.fromEntries(typed.map(([subpath, target]) => [subpath, [target.require.types]])),
  },
  dependencies: thirdParty("dependencies"),
  peerDependencies,
  peerDependenciesMeta: Object.fromEntries(
    Object.keys(peerDependencies).map((name) => [name, { optional: true }]),
  ),
};

const manifest = readManifest(".");
const stale = Object.keys(derived).filter((field) => !isDeepStrictEqual(manifest[field], derived[field]));
if (stale.length > 0 && process.argv.includes("--write")) {
  writeFileSync(join(root, "package.json"), `${JSON.stringify({ ...manifest, ...derived }, null, 2)}\n`);
  pnpm("install", "--no-frozen-lockfile");
} else if (stale.length > 0) {
  console.error(`The root package.json is out of date (${stale.join(", ")}). Run \`npm run reports\`.`);
  process.exitCode = 1;
}
