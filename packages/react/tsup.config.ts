import { defineConfig } from "tsup";
import { libraryOptions } from "../../scripts/library-options.js";

export default defineConfig({
  ...libraryOptions,
  entry: ["src/index.ts"],
  // Bundling drops a module's own directive, and React Server Components need it on the entry.
  banner: { js: '"use client";' },
});
