import { rmSync } from "node:fs";
import { defineConfig, type Options } from "tsup";
import { libraryOptions } from "../../scripts/library-options.js";

// The three builds run at once, so none of them may clean.
if (libraryOptions.clean) rmSync("dist", { recursive: true, force: true });
const shared: Options = {
  ...libraryOptions,
  entry: ["src/index.ts", "src/json-schema/index.ts"],
  clean: false,
  dts: false,
};

export default defineConfig([
  {
    ...shared,
    // Building a schema is a call, which bundlers cannot drop. With one file per module and
    // `sideEffects: false`, a browser bundle that never parses requests leaves them out.
    entry: ["src/*.ts", "src/json-schema/*.ts", "!**/*.test.ts", "!**/*.test-d.ts"],
    format: "esm",
    bundle: false,
  },
  // Splitting gives both entries the same copy of each class and schema.
  { ...shared, format: "cjs", splitting: true },
  ...(libraryOptions.dts ? [{ ...shared, dts: { only: true } }] : []),
]);
