// Installs the packages as users do, outside the checkout: from tarballs, and from the git URL of HEAD.
// An argument, `tarballs` or `git`, chooses one.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Tally } from "../tally.js";
import { npmInstall, PEERS, tryInstallation } from "./consumer.js";
import { PUBLISHED } from "./packages.js";
import { root, run } from "./run.js";

const tally = new Tally();
const work = mkdtempSync(join(tmpdir(), "aislewire-packaging-"));
const tool = (name: string, ...args: string[]): Promise<string> =>
  run(work, join(root, "node_modules/.bin", name), ...args);
const manifest = (name: string): { version: string; dependencies: object } =>
  JSON.parse(readFileSync(join(root, "packages", name, "package.json"), "utf8"));
const tarball = (name: string): string => join(work, `aislewire-${name}-${manifest(name).version}.tgz`);

async function lint(name: string): Promise<void> {
  await tool("publint", "run", tarball(name), "--strict");
  // The script-tag build is no module, and has no types.
  await tool("attw", tarball(name), "--exclude-entrypoints", "aislewire.global.js");
  const files = (await run(work, "tar", "-tzf", tarball(name))).split("\n");
  for (const file of ["LICENSE", "README.md"])
    assert(files.includes(`package/${file}`), `${file} is missing`);
  assert.deepEqual(
    files.filter((file) => /\.test\.|\/src\//.test(file)),
    [],
  );
}

async function mockAlone(): Promise<void> {
  const folder = join(work, "mock-alone");
  await npmInstall(folder, tarball("protocol"), tarball("mock"));
  const shared = ["@aislewire/protocol", "zod", "ws"];
  const serverOnly = ["@aislewire/server", ...Object.keys(manifest("server").dependencies)].filter(
    (name) => !shared.includes(name),
  );
  assert.deepEqual(
    serverOnly.filter((name) => existsSync(join(folder, "node_modules", name))),
    [],
  );
  for (const load of ['require("@aislewire/mock")', '(await import("@aislewire/mock"))']) {
    const script = `(async () => console.log(${load}.createMockShop().handlers.length > 0))()`;
    assert.equal((await run(folder, "node", "-e", script)).trim(), "true");
  }
}

async function fromTarballs(): Promise<void> {
  const packed = await tally.step("the packages are versioned together, and pack", async () => {
    const { fixed } = JSON.parse(readFileSync(join(root, ".changeset/config.json"), "utf8"));
    assert.deepEqual(fixed, [PUBLISHED.map((name) => `@aislewire/${name}`)]);
    assert.equal(new Set(PUBLISHED.map((name) => manifest(name).version)).size, 1);
    await run(root, "node", "scripts/tarballs.mjs", "--built", work);
    assert.equal(readdirSync(work).filter((file) => file.endsWith(".tgz")).length, PUBLISHED.length);
  });
  if (!packed) return;
  for (const name of PUBLISHED) await tally.step(`${name} passes publint and attw`, () => lint(name));
  const folder = join(work, "from-tarballs");
  if (
    await tally.step("tarballs: npm installs them", () =>
      npmInstall(folder, ...PUBLISHED.map(tarball), ...PEERS),
    )
  ) {
    await tryInstallation(tally, "tarballs", { folder, scope: "@aislewire/" });
  }
  await tally.step("the mock loads with none of the server's dependencies", mockAlone);
}

async function fromGit(): Promise<void> {
  const folder = join(work, "from-git");
  const url = `git+${pathToFileURL(root).href.replace(/\/$/, "")}`;
  if (await tally.step("git: npm installs the repository", () => npmInstall(folder, url, ...PEERS))) {
    await tryInstallation(tally, "git", { folder, scope: "aislewire/" });
  }
}

const only = process.argv[2];
try {
  await Promise.all([only !== "git" && fromTarballs(), only !== "tarballs" && fromGit()]);
} finally {
  rmSync(work, { recursive: true, force: true });
}
tally.end();
