import { defineConfig } from "tsup";
import { libraryOptions } from "../../scripts/library-options.js";

const entry = ["src/index.ts", "src/json-schema/index.ts"];

export default defineConfig([
  {
    ...libraryOptions,
    // Building a schema is a call, which bundlers cannot drop. With one file per module and
    // `sideEffects: false`, a browser bundle that never parses requests leaves them out.
    entry: ["src/*.ts", "src/json-schema/*.ts", "!**/*.test.ts", "!**/*.test-d.ts"],
    format: "esm",
    bundle: false,
    clean: false,
    dts: libraryOptions.dts && { entry },
  },
  // Splitting gives both entries the same copy of each class and schema.
  { ...libraryOptions, entry, format: "cjs", splitting: true, clean: false },
]);
