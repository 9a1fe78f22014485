import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, it } from "vitest";

const LIMIT_BYTES = 20_000;

it("keeps the built client and every hook within 20 kB, minified and gzipped", async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: 'export { createClient } from "@aislewire/client"; export * from "@aislewire/react";',
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    external: ["react"],
    write: false,
  });
  const code = outputFiles.map(({ text }) => text).join("");
  const bytes = gzipSync(code).length;
  console.info(`client + hooks: ${bytes} bytes`);
  expect(code).toContain("useSyncExternalStore");
  expect(bytes).toBeLessThanOrEqual(LIMIT_BYTES);
});

it.each(["index.js", "index.cjs"])('begins the built %s with "use client"', (file) => {
  expect(readFileSync(new URL(`../../react/dist/${file}`, import.meta.url), "utf8")).toMatch(
    /^"use client";/,
  );
});
