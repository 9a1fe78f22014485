import { defineConfig } from "tsup";
import { libraryOptions } from "../../scripts/library-options.js";

export default defineConfig([
  // The builds run side by side in one folder, so `clean` must spare the other's file.
  {
    ...libraryOptions,
    entry: ["src/index.ts", "src/browser.ts"],
    // Lets Rollup write the CommonJS files. esbuild's would take partysocket's whole module for its default export.
    treeshake: true,
    clean: libraryOptions.clean && ["!aislewire.global.js"],
  },
  {
    entry: { aislewire: "src/browser.ts" },
    format: "iife",
    globalName: "Aislewire",
    platform: "browser",
    target: "es2022",
    tsconfig: "tsconfig.build.json",
    minify: true,
    silent: true,
  },
]);
