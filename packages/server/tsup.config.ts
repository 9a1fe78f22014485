import { writeFile } from "node:fs/promises";
import { defineConfig } from "tsup";
import { libraryOptions } from "../../scripts/library-options.js";
import { nativeCatalogJsonSchema, questionsJsonSchema } from "./src/catalog/readers/native/json-schema.js";

const library = "src/index.ts";

export default defineConfig({
  ...libraryOptions,
  // One build, so that a config module's imports and the command share their classes.
  entry: [library, "src/cli.ts"],
  dts: libraryOptions.dts ? { entry: library } : false,
  shims: true,
  esbuildOptions(options, { format }) {
    if (format === "cjs") options.entryPoints = [library];
  },
  async onSuccess() {
    const schemas = { catalog: nativeCatalogJsonSchema(), questions: questionsJsonSchema() };
    for (const [name, schema] of Object.entries(schemas)) {
      await writeFile(`dist/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
    }
  },
});
