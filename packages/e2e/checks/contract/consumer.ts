import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { freePort, stop, waitForPort } from "../../src/processes.js";
import type { Tally } from "../tally.js";
import { root, run } from "./run.js";

/** A user's project. `scope` is how it names the packages: `@aislewire/`, or `aislewire/` after a git install. */
export interface Project {
  folder: string;
  scope: string;
}

/** What a project that uses every package installs beside them. */
export const PEERS = ["react@19", "msw@2.15", "@types/react@19", "@types/node@20"];

export async function npmInstall(folder: string, ...specs: string[]): Promise<void> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...specs);
}

function copy({ folder, scope }: Project, fixture: string, name = fixture): string {
  const text = readFileSync(new URL(`./consumer/${fixture}`, import.meta.url), "utf8");
  writeFileSync(join(folder, name), text.replaceAll("@aislewire/", scope));
  return name;
}

async function serveAndSearch(project: Project): Promise<void> {
  const { folder } = project;
  const port = await freePort();
  const command = join(folder, "node_modules/.bin/aislewire");
  const server = spawn(command, ["serve", "--port", `${port}`], {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  server.stderr.on("data", (text) => {
    log += text;
  });
  try {
    await waitForPort(server, port).catch((error) => assert.fail(`${error}\n${log}`));
    const url = `http://127.0.0.1:${port}`;
    for (const script of ["search.mjs", "search.cjs"]) {
      const printed = await run(folder, "node", copy(project, script), url.replace("http", "ws"));
      assert.deepEqual(JSON.parse(printed), { found: true, loaded: ["function"] }, script);
    }
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())?.[1];
    assert(script, "The storefront has no script.");
    assert.match((await fetch(new URL(script, url))).headers.get("content-type") ?? "", /javascript/);
    assert.match(await (await fetch(`${url}/schema.json`)).text(), /QueryRequest/);
    await run(
      folder,
      command,
      "check",
      url,
      "--website",
      "https://example.com/",
      "--category-page",
      "/running-shoes/",
    );
  } finally {
    await stop(server);
  }
}

/** The minified browser bundle of one export. */
async function bundle({ folder, scope }: Project, name: string, from: string): Promise<string> {
  const stdin = { contents: `export { ${name} } from "${scope}${from}";`, resolveDir: folder };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
    external: ["react"],
  });
  return outputFiles[0]?.text ?? "";
}

async function shakes(project: Project): Promise<void> {
  // Each row: an export, and a text from its own package that it does not need, with an export that does.
  const rows = [
    ["protocol", "endsTurn", "answered_count", "parseServerMessage"],
    ["protocol", "parseServerMessage", "selected_interface_ids", "parseClientMessage"],
    ["client", "AislewireError", "/ws/unified", "createClient"],
    ["react", "useNotice", "selectInterfaces", "usePlatformResolution"],
  ] as const;
  for (const [from, small, text, large] of rows) {
    assert((await bundle(project, large, from)).includes(text), `${large} should hold ${text}`);
    assert(!(await bundle(project, small, from)).includes(text), `${small} drags in ${text}`);
  }
}

/** Uses an installation in every way that the packages promise. */
export async function tryInstallation(tally: Tally, label: string, project: Project): Promise<void> {
  const { folder, scope } = project;
  await tally.step(`${label}: the CLI serves, and the client searches from ESM and CJS`, () =>
    serveAndSearch(project),
  );
  await tally.step(`${label}: the JSON files are exported`, () => {
    const require = createRequire(join(folder, "index.js"));
    const files = ["protocol/schema", "protocol/schema.draft-07", "protocol/asyncapi", "protocol/vectors"];
    for (const file of [...files, "server/catalog.schema", "server/questions.schema"]) {
      assert(Object.keys(require(`${scope}${file}.json`)).length > 0, file);
    }
  });
  await tally.step(`${label}: bundlers drop what is not used`, () => shakes(project));
  await tally.step(`${label}: a consumer type-checks as ESM and CJS`, () => {
    const files = [copy(project, "types.ts", "types.mts"), copy(project, "types.ts", "types.cts")];
    const options = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
    return run(folder, join(root, "node_modules/.bin/tsc"), ...options, ...files);
  });
}
